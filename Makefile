# The everyday commands. Each installs the Debian packages that it lacks, then leaves the work to CMake.

BUILD ?= build
JOBS ?= $(shell nproc)

BUILD_PACKAGES = gcc g++ cmake pkg-config libcadical-dev libgeos-dev libjansson-dev zlib1g-dev libjs-three
TEST_PACKAGES = libcmocka-dev

MAKEFLAGS += --no-print-directory
.PHONY: all test clean

all:
	@scripts/need $(BUILD_PACKAGES)
	@test -f $(BUILD)/CMakeCache.txt || cmake -S . -B $(BUILD)
	@cmake --build $(BUILD) -j $(JOBS)

test: all
	@scripts/need $(TEST_PACKAGES)
	@cmake --build $(BUILD) -j $(JOBS) --target tests
	@ctest --test-dir $(BUILD) -j $(JOBS) --output-on-failure

clean:
	rm -rf $(BUILD)
