# SPDX-License-Identifier: GPL-2.0-only
"""A root shell in a throwaway system, with a copy of the project in /root/project."""

import contextlib
import os
import shlex
import shutil
import subprocess

import stock
from tft_panels.bench.folders import empty_folder
from tft_panels.project import TOP

END = "end of command:"
HERE = TOP / "kunit/system"


class Sandbox:
    def __init__(self, name, debian=None, shared=None):
        """It is a bare Debian of that release, or else an overlay of this system."""
        self.folder = empty_folder(stock.FOLDER / name)
        shutil.copytree(TOP, self.folder / "project",
                        ignore=shutil.ignore_patterns("build", ".git"))
        if shared:
            (self.folder / "shared").symlink_to(shared)
        tarball = stock.run(HERE / "bootstrap.sh", debian).splitlines()[-1:] if debian else []

        sudo = [] if os.geteuid() == 0 else ["sudo"]
        self.shell = subprocess.Popen(
            [*sudo, "unshare", "--mount", HERE / "sandbox.sh", self.folder, *tarball],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
        )
        self.undo_scripts = []
        self.run("rm -rf /root/project; cp -r /mnt/project /root")

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.shell.communicate()

    def attempt(self, script):
        print(f"bash -ec {shlex.quote(script)} </dev/null; echo {END}$?", file=self.shell.stdin,
              flush=True)
        output = ""
        for line in self.shell.stdout:
            text, end, status = line.partition(END)
            output += text
            if end:
                return int(status), output
        raise AssertionError(f"the sandbox needs root, mount namespaces and overlayfs:\n{output}")

    def run(self, script):
        status, output = self.attempt(script)
        assert not status, f"{script} failed:\n{output[-4000:]}"
        return output.strip()

    def refusal(self, script):
        status, output = self.attempt(script)
        assert status, f"{script} did not fail:\n{output[-4000:]}"
        return output

    def pretend(self, command, answers):
        """Makes a command answer some of its arguments, such as uname's -r, as told."""
        cases = "".join(f"{shlex.quote(asked)}) echo {answer};; "
                        for asked, answer in answers.items())
        script = f'#!/bin/sh\ncase "$1" in {cases}*) exec /usr/bin/{command} "$@";; esac\n'
        self.run(f"echo {shlex.quote(script)} >/usr/local/bin/{command};"
                 f"chmod +x /usr/local/bin/{command}")

    def undo_with(self, script):
        self.undo_scripts.append(script)

    def undo(self):
        """Runs each script that undo_with() was given, the latest first, even if one fails."""
        with contextlib.ExitStack() as stack:
            while self.undo_scripts:
                stack.callback(self.run, self.undo_scripts.pop(0))
