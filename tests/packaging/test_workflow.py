"""The release workflow, and the script that runs its Linux job."""

import os
import re
import subprocess
import sys

import check_workflow
import pytest
from common import ROOT, BuildError

yaml = pytest.importorskip("yaml")
TEXT = check_workflow.WORKFLOW.read_text(encoding="utf-8")
JOBS = yaml.safe_load(TEXT)["jobs"]
needs_bash = pytest.mark.skipif(sys.platform != "linux", reason="runs the workflow's bash")


def test_the_linux_job_installs_its_packages_and_then_builds():
    commands = [step.get("run") for step in check_workflow.read_steps(check_workflow.WORKFLOW)]
    install = commands.index("python packaging/linux_needs.py")
    assert install < commands.index("python packaging/build.py linux")


@pytest.mark.parametrize(
    ("addition", "named"),
    [
        ({"run": "true", "if": "false"}, "if"),
        ({"run": "echo ${{ github.ref }}"}, "${{ }}"),
        ({"uses": "actions/setup-python@v6"}, "actions/setup-python@v6"),
    ],
)
def test_a_step_that_cannot_be_imitated_is_refused_not_skipped(tmp_path, addition, named):
    job = {**JOBS["linux"], "steps": [*JOBS["linux"]["steps"], addition]}
    (tmp_path / "release.yml").write_text(yaml.safe_dump({"jobs": {"linux": job}}))
    with pytest.raises(BuildError, match=re.escape(f"imitate: {named}.")):
        check_workflow.read_steps(tmp_path / "release.yml")


def test_another_container_is_refused(tmp_path):
    (tmp_path / "release.yml").write_text(TEXT.replace(check_workflow.IMAGE, "python:3.11-slim"))
    with pytest.raises(BuildError, match=r"runs in python:3\.11-slim"):
        check_workflow.read_steps(tmp_path / "release.yml")


def test_every_script_that_the_workflow_names_exists():
    scripts = set(re.findall(r"packaging/\w+\.py", TEXT))
    assert scripts
    assert [name for name in scripts if not (ROOT / name).is_file()] == []


def test_the_draft_waits_for_every_other_job():
    def before(name):
        needs = JOBS[name].get("needs", [])
        names = {needs} if isinstance(needs, str) else set(needs)
        return names.union(*map(before, names))

    assert before("release") == set(JOBS) - {"release"}


def test_no_powershell_step_goes_on_after_a_program():
    """Only the last program's exit code fails such a step."""
    scripts = [
        step["run"].strip().splitlines() for step in JOBS["windows"]["steps"] if "run" in step
    ]
    early = [line for lines in scripts for line in lines[:-1]]
    assert [line for line in early if re.match(r"\s*(&|python|choco)", line)] == []


@needs_bash
@pytest.mark.parametrize("prerelease", ["true", "false"])
def test_the_draft_is_marked_as_the_version_job_says(tmp_path, prerelease):
    step = JOBS["release"]["steps"][-1]
    assert step["env"]["PRERELEASE"] == "${{ needs.version.outputs.prerelease }}"
    script = 'gh() { printf "%s\\n" "$@"; }\n' + step["run"]
    variables = {**os.environ, "PRERELEASE": prerelease, "GITHUB_REF_NAME": "v1.2.0rc1"}
    words = subprocess.check_output(["bash", "-c", script], env=variables, cwd=tmp_path, text=True)
    assert {f"--prerelease={prerelease}", "--draft", "erlangcalc 1.2.0rc1"} <= {*words.split("\n")}
