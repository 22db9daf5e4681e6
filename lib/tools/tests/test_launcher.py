"""The launcher's set-up, with scripts standing in for the JDK, Maven and Python."""

import os
import re
import shutil
import signal
import subprocess
from contextlib import contextmanager

import pytest
from support import LAUNCHER, install_from_debian, wait_until

# To try another bash, such as macOS's 3.2, name it in CONDENSE_BASH.
BASH = os.environ.get("CONDENSE_BASH", "bash")
SCRIPTS = [LAUNCHER, LAUNCHER.parent / ".ci/run", LAUNCHER.parent / "binder/postBuild"]

# `work` logs a step, and holds it for as long as the file `hold` exists.
PRELUDE = """#!/bin/bash
work() { echo "$1" >> "$FAKE/log"; while [[ -e $FAKE/hold ]]; do sleep 0.02; done; }
"""
FAKES = {
    "javac": "echo javac ${JDK:-17}.0.1",
    "java": """[[ $1 != -XX:DumpLoadedClassList=* ]] || { touch "${1#*=}"; exit; }
        [[ $2 != -Xshare:dump ]] || { [[ -z $NO_ARCHIVE ]] && echo dumped >> "$FAKE/dumps" && touch new.jsa; exit; }
        while [[ $1 != -jar ]]; do [[ -z $SHOW_OPTIONS ]] || echo "$1"; shift; done
        echo 'WARNING: Using incubator modules: jdk.incubator.vector' >&2
        echo complaint >&2; printf '%s\\n' "${@:2}"; exit ${STATUS:-0}""",
    "mvn": """[[ -z $BROKEN ]] || { echo '[ERROR] no good'; exit 1; }
        [[ ! -e lib/cli/target/half ]] || exit 1
        mkdir -p lib/{cli,spark}/target; touch lib/cli/target/{half,condense.jar} lib/spark/target/condense-spark.jar
        work mvn; rm lib/cli/target/half""",
    "python3": """case $2 in
        venv) rm -rf "$4"; mkdir -p "$4"/{bin,share/jupyter/kernels/java}; cp "$0" "$4/bin/python"
            echo venv >> "$FAKE/log" ;;
        pip) work pip ;;
        -m) echo "${@:3}" ;;
        esac""",
}
TOOLS = [
    "bash",
    "cat",
    "cmp",
    "cp",
    "dirname",
    "find",
    "mkdir",
    "mv",
    "readlink",
    "rm",
    "sed",
    "sleep",
    "tail",
    "touch",
]


class Machine:
    def __init__(self, folder, locker):
        self.folder = folder
        self.root = folder / "my checkout"
        self.source = self.root / "lib/core/src/main/A.java"
        self.source.parent.mkdir(parents=True)
        self.source.touch()
        shutil.copy(LAUNCHER, self.root)
        shutil.copytree(LAUNCHER.parent / "binder", self.root / "binder")
        (self.root / "lib/tools").mkdir()
        for requirements in LAUNCHER.parent.glob("lib/tools/*.txt"):
            shutil.copy(requirements, self.root / "lib/tools")
        (folder / "bin").mkdir()
        (folder / "log").touch()
        for name in [*TOOLS, locker]:
            (folder / "bin" / name).symlink_to(
                shutil.which(BASH if name == "bash" else name) or pytest.skip(f"{name} is not installed")
            )
        for name, script in FAKES.items():
            (folder / "bin" / name).write_text(PRELUDE + script)
            (folder / "bin" / name).chmod(0o755)

    def start(self, *arguments, **environment):
        environment |= {"PATH": str(self.folder / "bin"), "FAKE": str(self.folder)}
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        command = [self.root / "condense", *arguments]
        return subprocess.Popen(command, cwd=self.folder, env=environment, start_new_session=True, **pipes)

    def run(self, *arguments, **environment):
        launcher = self.start(*arguments, **environment)
        output, errors = launcher.communicate(timeout=60)
        return launcher.returncode, output, errors

    def log(self):
        return (self.folder / "log").read_text().split()

    @contextmanager
    def held_in(self, step, *arguments):
        (self.folder / "hold").touch()
        try:
            launcher = self.start(*arguments)
            wait_until(lambda: step in self.log())
            yield launcher
        finally:
            (self.folder / "hold").unlink()
        launcher.communicate(timeout=60)


@pytest.fixture
def machine(tmp_path, request):
    return Machine(tmp_path, getattr(request, "param", "flock" if shutil.which("flock") else "perl"))


def test_arguments_and_status_pass_through_without_python_or_the_incubator_warning(machine):
    (machine.folder / "bin/python3").unlink()
    machine.run("build")
    jar = machine.root / "lib/cli/target/condense.jar"
    assert machine.run("estimate", "a b.model", STATUS="2") == (2, f"{jar}\nestimate\na b.model\n", "complaint\n")


def test_classes_are_archived_once_for_each_build_and_a_failure_stops_nothing(machine):
    for _ in range(2):
        assert "classes.jsa" in machine.run("estimate", SHOW_OPTIONS="1")[1]
    assert (machine.folder / "dumps").read_text() == "dumped\n"
    machine.source.write_text("changed")
    status, output, _ = machine.run("estimate", SHOW_OPTIONS="1", NO_ARCHIVE="1")
    assert status == 0
    assert "classes.jsa" not in output


def test_a_master_selects_the_spark_jar(machine):
    assert "condense-spark.jar\n" in machine.run("reproduce", "--master=local")[1]


def test_only_a_planning_tools_file_builds_its_module(machine):
    for name, builds in [("plan.csv", False), ("Plan.MPP", True)]:
        (machine.root / name).touch()
        assert ("building lib/mpxj" in machine.run("estimate", str(machine.root / name))[2]) == builds


def test_the_tests_compile_from_scratch_and_stop_when_maven_fails(machine):
    machine.run("build")
    compiled = machine.root / "lib/cli/target/A.class"
    compiled.touch()
    assert machine.run("test")[:2] == (0, "condense_tools test\n")
    assert not compiled.exists()
    assert machine.run("test", BROKEN="1")[:2] == (1, "[ERROR] no good\n")


def test_the_benchmarks_get_an_environment_of_their_own(machine):
    (machine.root / "lib/bench").mkdir()
    (machine.root / "lib/bench/requirements.txt").touch()
    assert machine.run("bench", "quick")[:2] == (0, "lib/bench/target/bench.jar\nquick\n")
    assert (machine.root / ".condense/bench-venv/bin/python").exists()
    assert not (machine.root / ".venv").exists()


def test_it_builds_again_only_after_a_change(machine):
    machine.run("build")
    machine.run("build")
    assert machine.log() == ["mvn"]
    machine.source.write_text("changed")
    machine.run("build")
    machine.source.unlink()
    machine.run("build")
    assert machine.log() == ["mvn"] * 3


def test_a_failed_build_shows_its_errors_and_runs_nothing(machine):
    status, output, errors = machine.run("estimate", BROKEN="1")
    assert (status, output) == (1, "")
    assert "[ERROR] no good" in errors


@pytest.mark.parametrize("machine", ["flock", "perl"], indirect=True)
def test_two_launchers_set_up_once(machine):
    with machine.held_in("mvn", "run") as first:
        second = machine.start("run")
        assert "waiting for another" in second.stderr.readline()
    assert second.communicate(timeout=60)[0] == "condense_tools run\n"
    assert (first.returncode, second.returncode) == (0, 0)
    assert machine.log() == ["mvn", "venv", "pip"]


def test_a_killed_build_starts_from_scratch(machine):
    with machine.held_in("mvn", "build") as launcher:
        os.killpg(launcher.pid, signal.SIGKILL)
    assert machine.run("build")[0] == 0
    assert machine.log() == ["mvn", "mvn"]


def test_a_killed_installation_starts_from_scratch(machine):
    machine.run("build")
    with machine.held_in("pip", "run") as launcher:
        os.killpg(launcher.pid, signal.SIGKILL)
    assert machine.run("run")[0] == 0
    assert machine.log() == ["mvn", "venv", "pip", "venv", "pip"]


@pytest.mark.parametrize(("missing", "named"), [("javac", "a JDK"), ("mvn", "Maven"), ("python3", "Python")])
def test_a_missing_prerequisite_gets_one_sentence(machine, missing, named):
    (machine.folder / "bin" / missing).unlink()
    status, _, errors = machine.run("run")
    complaints = [line for line in errors.splitlines() if "building" not in line]
    assert (status, len(complaints)) == (1, 1)
    assert f"Condense needs {named}" in complaints[0]


def test_an_old_jdk_is_refused(machine):
    assert "version 17 or later" in machine.run("build", JDK="11")[2]


def test_the_scripts_pass_shellcheck():
    if not shutil.which("shellcheck") and not install_from_debian("shellcheck"):
        pytest.skip("shellcheck is not installed, so the scripts were not checked")
    result = subprocess.run(["shellcheck", *SCRIPTS], capture_output=True, text=True)
    assert result.returncode == 0, result.stdout


def test_no_array_with_braces_is_assigned_where_it_is_declared():
    """Bash 3.2 makes one word of it, and shellcheck does not know."""
    assert re.findall(r"(?:local|declare) .*=\(.*\{.*,.*\}.*", LAUNCHER.read_text()) == []


def test_a_clone_with_the_line_endings_of_windows_still_launches(tmp_path):
    if not (LAUNCHER.parent / ".git").exists():
        pytest.skip("this is not a git checkout")
    subprocess.run(["git", "clone", "--quiet", "-c", "core.autocrlf=true", LAUNCHER.parent, tmp_path], check=True)
    assert subprocess.check_output([tmp_path / "condense", "help"], text=True).startswith("Usage")
