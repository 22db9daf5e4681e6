package org.condense.internal.line;

import java.util.Arrays;

/** Spans that wait for an evaluation, and the batch that is having one. The objects are made when first needed, and reused. */
final class Spans {
    final Span[] batch;

    private Span[] waiting = new Span[0];
    private int size;

    Spans(int lanes) {
        batch = new Span[lanes];
    }

    /** Adds a copy, and returns it. */
    Span push(Span span) {
        if (size == waiting.length) {
            waiting = Arrays.copyOf(waiting, 2 * size + batch.length);
        }
        if (waiting[size] == null) {
            waiting[size] = new Span();
        }
        return waiting[size++].copy(span);
    }

    /** Returns whether enough wait to fill a batch or, if the work is to be finished, whether any do. */
    boolean isDue(boolean finishing) {
        return size >= (finishing ? 1 : batch.length);
    }

    /** Moves the latest spans into the batch, and returns how many. */
    int take() {
        int count = Math.min(size, batch.length);
        size -= count;
        for (int i = 0; i < count; i++) {
            Span used = batch[i];
            batch[i] = waiting[size + i];
            waiting[size + i] = used;
        }
        return count;
    }
}
