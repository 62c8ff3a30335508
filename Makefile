# The everyday commands. Each installs the Debian packages that it lacks, then leaves the work to CMake.

BUILD ?= build
PREFIX ?= /usr/local
JOBS ?= $(shell nproc)
CMAKE_FLAGS ?=

BUILD_PACKAGES = gcc g++ cmake libcadical-dev libgeos-dev libjansson-dev zlib1g-dev libjs-three libqpdf-dev \
                 libfreetype-dev
DEB_PACKAGES = dpkg-dev file
TEST_PACKAGES = libcmocka-dev pkg-config locales admesh chromium fonts-dejavu-core occt-draw libocct-draw-dev \
                parallel unzip libxml2-utils qpdf poppler-utils ghostscript $(DEB_PACKAGES)

MAKEFLAGS += --no-print-directory
.PHONY: all demo test bench install deb clean

all:
	@scripts/need $(BUILD_PACKAGES)
	@$(if $(CMAKE_FLAGS),,test -f $(BUILD)/CTestTestfile.cmake ||) cmake -S . -B $(BUILD) $(CMAKE_FLAGS)
	@cmake --build $(BUILD) -j $(JOBS)

demo: all
	$(BUILD)/orthosolid build examples/bracket.dxf -o $(BUILD)/bracket.step --report $(BUILD)/bracket.html
	$(BUILD)/orthosolid build examples/bearing-block.pdf -o $(BUILD)/bearing-block.step \
	    --report $(BUILD)/bearing-block.html

test: all node_modules/.package-lock.json
	@scripts/need $(TEST_PACKAGES)
	@cmake --build $(BUILD) -j $(JOBS) --target tests
	@command -v dwg2dxf >/dev/null || echo "LibreDWG's dwg2dxf is not on the PATH, so the test that needs it is skipped."
	@ctest --test-dir $(BUILD) -j $(JOBS) --output-on-failure --no-tests=error

node_modules/.package-lock.json: package-lock.json
	@command -v npm >/dev/null || scripts/need nodejs npm
	npm ci --ignore-scripts --no-audit --no-fund

bench: all
	@cmake --build $(BUILD) --target bench
	@$(BUILD)/bench/bench examples/*.dxf tests/drawings/*.dxf

install: all
	@cmake --install $(BUILD) --prefix $(PREFIX)
	@if [ -z "$(DESTDIR)" ] && [ "$$(id -u)" -eq 0 ]; then ldconfig; fi

deb: all
	@scripts/need $(DEB_PACKAGES)
	@cd $(BUILD) && cpack

clean:
	rm -rf $(BUILD)
