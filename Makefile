# SPDX-License-Identifier: GPL-2.0-only

# The scripts read these from the environment, so no shell or make expands them.
USER_VARIABLES := EDID_DIR FILTER KDIR KERNEL_SRC PANEL STEPS TFT_CACHE
$(foreach name,$(USER_VARIABLES),$(eval override export $(name) := $$(value $(name))))

export PYTHONDONTWRITEBYTECODE := 1

.PHONY: modules install demo test lint bench coverage mutants clean help
.NOTPARALLEL:

modules install:
	+@scripts/kbuild.sh $@

demo:
	@scripts/install-tools.sh uml demo
	@scripts/demo.py --check
	@scripts/build-uml.sh
	@scripts/build-modules.sh
	@scripts/demo.py

test:
	@scripts/install-tools.sh uml demo test
	@scripts/build-uml.sh
	@scripts/build-modules.sh
	@scripts/run_tests.py

lint:
	@scripts/install-tools.sh uml lint
	@scripts/build-uml.sh
	@scripts/lint.sh

bench coverage mutants:
	@scripts/install-tools.sh uml
	@scripts/build-uml.sh
	@scripts/build-modules.sh
	@scripts/run_$@.py

clean:
	rm -rf build

help:
	@echo 'make [KDIR=] [ARCH=] [CROSS_COMPILE=]  build the drivers for a kernel'
	@echo 'make install [KDIR=]                   build and install them'
	@echo 'make demo [PANEL=]                     light a panel on the virtual bench'
	@echo 'make test [FILTER=] [EDID_DIR=]        run the KUnit suites and binding checks'
	@echo 'make lint                              run the linters and type checkers'
	@echo 'make test FILTER=random STEPS=10000    take long random walks'
	@echo 'make bench                             measure time to light, beside mainline'
	@echo 'make coverage                          measure which lines of drivers/ the suites run'
	@echo 'make mutants                           change the drivers, and see the suites fail'
	@echo 'make clean                             remove build/, but not the cached kernel'
	@echo
	@echo 'Those that use UML take KERNEL_SRC= (a Linux 6.12 source tree) and'
	@echo 'TFT_CACHE= (where the UML kernel is kept).'
