# SPDX-License-Identifier: GPL-2.0-only

# The scripts read these from the environment, so no shell or make expands them.
USER_VARIABLES := BARE_RELEASE BARE_TARGETS BARE_USER BASE DT DT_INCLUDE EDID_DIR FILTER \
		  KDIR KERNEL_SRC NODE OVERLAY_DIR PANEL QUICK SOC STEPS TFT_AUTO_INSTALL \
		  TFT_CACHE TFT_DRIVERS TFT_PREFIX
$(foreach name,$(USER_VARIABLES),$(eval override export $(name) := $$(value $(name))))

# As in kbuild, these two count only on the command line.
unexport $(foreach name,O MO,$(if $(filter environment,$(origin $(name))),$(name)))

export PYTHONDONTWRITEBYTECODE := 1

.PHONY: modules modules_install install uninstall dkms-install dkms-uninstall deb manual check-dt \
	demo test test-bare test-newest test-system lint bench benchmark coverage mutants clean \
	help uml-host
.NOTPARALLEL:

modules modules_install install uninstall:
	+@scripts/install/kbuild.sh $@

dkms-install dkms-uninstall:
	@scripts/install/dkms.sh $(@:dkms-%=%)

deb:
	@scripts/install/install-tools.sh deb
	@scripts/packaging/build-deb.sh

manual:
	@scripts/install/install-tools.sh manual
	@sphinx-build -q -E -W --keep-going Documentation build/manual
	@echo 'The manual is build/manual/index.html'

# Runs a subcommand of tft-panels. That installs what it needs, except for Python itself.
# A third argument is shell code that comes first.
define tft-panels
@[ -x /usr/bin/python3 ] || scripts/install/install-tools.sh $(1)
@$(3) scripts/tft-panels $(1) $(2)
endef

# An option, if its variable is set: $(call option,--name,VARIABLE)
option = $${$(2):+"$(1)=$$$(2)"}

# DT is one name, which may have spaces, unless its first word is a file and the whole is not.
split-dt = set -f -- "$$DT"; [ -e "$$DT" ] || [ ! -f "$${DT%% *}" ] || set -- $$DT;

check-dt:
	@: "$${DT:?name a .dts, .dtso, .dtb or .dtbo, as in: make check-dt DT=board.dts}"
	$(call tft-panels,check,$(call option,--include,DT_INCLUDE) \
		$(call option,--base,BASE) -- "$$@",$(split-dt))

uml-host:
	@scripts/bench/check-uml-host.sh

demo: uml-host
	$(call tft-panels,$@,$(call option,--panel,PANEL) $(call option,--node,NODE) \
		$(call option,--soc,SOC) $(call option,--base,BASE) \
		$(call option,--include,DT_INCLUDE))

test: uml-host
	$(call tft-panels,$@,$(call option,--filter,FILTER) $(call option,--steps,STEPS) \
		$(call option,--edid-dir,EDID_DIR))

test-system: uml-host
	$(call tft-panels,$@,$(call option,--filter,FILTER) $${QUICK:+--quick})

mutants: uml-host
	$(call tft-panels,$@,$(call option,--filter,FILTER))

benchmark coverage: uml-host
	$(call tft-panels,$@)

bench: benchmark

test-newest: uml-host
	@scripts/install/install-tools.sh uml
	@tree=$$(scripts/bench/debian-kernel.sh tree newest amd64) && \
		$(MAKE) --no-print-directory test KERNEL_SRC="$$tree"

test-bare: uml-host
	@scripts/install/install-tools.sh bare
	@kunit/system/try-bare.sh

lint: uml-host
	@scripts/install/install-tools.sh uml lint
	@scripts/bench/build-uml.sh
	@scripts/bench/lint.sh

clean:
	rm -rf build Module.symvers

help:
	@echo 'For your board:'
	@echo '  make [KDIR=] [ARCH=] [CROSS_COMPILE=]  build the drivers for a kernel'
	@echo '  make TFT_DRIVERS="module..."           build, or install, only these drivers'
	@echo '  make install, make uninstall           the drivers, tft-panels, and Pi overlays'
	@echo '  make dkms-install, make dkms-uninstall the same, rebuilt for each new kernel'
	@echo '  make install DESTDIR=folder            install into a stage or another root'
	@echo '  make modules_install                   install the modules alone, as kbuild does'
	@echo '  make deb                               build the package tft-panels-dkms'
	@echo '  make check-dt DT=file [DT_INCLUDE=]    check the panels in a device tree'
	@echo '  make check-dt DT=overlays BASE=tree    the same, once the overlays are applied'
	@echo '  make manual                            build the manual as HTML'
	@echo 'Without hardware:'
	@echo '  make demo [PANEL=] [NODE=file]         light a panel on the virtual bench'
	@echo '  make demo SOC=name [PANEL=]            the same, with a real SoC'"'"'s quirks'
	@echo '  make test [FILTER=] [EDID_DIR=]        run the KUnit suites and host checks'
	@echo '  make test FILTER=random STEPS=10000    take long random walks'
	@echo '  make test-newest                       the same tests on Debian'"'"'s newest kernel'
	@echo '  make test-bare [BARE_RELEASE=12|13]    try the first commands on a bare Debian'
	@echo '  make test-system [FILTER=]             try stock kernels, QEMU and each install'
	@echo '  make test-system QUICK=1               the same without the slowest tests, as CI does'
	@echo '  make lint                              run the linters and type checkers'
	@echo '  make benchmark (or make bench)         measure time to light, beside mainline'
	@echo '  make coverage                          measure which lines of drivers/ the suites run'
	@echo '  make mutants                           change the drivers, and see the suites fail'
	@echo '  make clean                             remove build/, but not the cached kernels'
	@echo
	@echo 'KERNEL_SRC= names a source tree of Linux 6.12 to 7.3 for the bench to use, and'
	@echo 'TFT_CACHE= the folder where kernels are kept. scripts/tft-panels --help shows the'
	@echo 'command behind most of these targets. scripts/tft-panels edid FILE checks an EDID dump.'
	@echo 'With TFT_AUTO_INSTALL=no, a target prints what it lacks instead of installing it.'
