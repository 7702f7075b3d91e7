VERSION = 1.1.0

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
MANDIR ?= $(PREFIX)/share/man
BASHDIR ?= $(PREFIX)/share/bash-completion/completions
ZSHDIR ?= $(PREFIX)/share/zsh/site-functions
FISHDIR ?= $(PREFIX)/share/fish/vendor_completions.d
CFLAGS ?= -O2
# The tools that completions are made from. A cross build names those of a native one, or none.
NATIVE_BIN ?= $(BIN)

# Where programs and objects go. The sanitizer and fuzzer builds use folders inside it.
BIN = bin
OBJ = $(BIN)/obj

LANGUAGE = -std=c11 -D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64 -Isrc -DVERSION='"$(VERSION)"'
# Without fused multiply-add or the x87's wide registers, all processors give the same results.
X87 := $(findstring __i386__,$(shell $(CC) $(CFLAGS) -dM -E -x c /dev/null 2>/dev/null))
ARITHMETIC = -ffp-contract=off -fno-math-errno $(if $(X87),-msse2 -mfpmath=sse)
WARNINGS = -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
COMPILE = $(CC) $(LANGUAGE) $(ARITHMETIC) $(WARNINGS) $(CPPFLAGS) $(CFLAGS)
# Linking geometry.o needs the flags that choose a processor or a linker, but no run-time library.
TARGET_FLAGS = $(filter-out -fsanitize=% -fprofile-% --coverage,$(CFLAGS)) $(filter -fuse-ld=% -m%,$(LDFLAGS))
# iconv is a library of its own where a program does not link without it, as on macOS.
ICONV = $(shell echo 'int main(void) { return !iconv_open("", ""); }' | $(CC) $(CPPFLAGS) $(CFLAGS) \
    $(filter-out -fsanitize=fuzzer,$(LDFLAGS)) -include iconv.h -x c -o /dev/null - 2>/dev/null || echo -liconv)
SANITIZERS = -g -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all

TOOLS = $(basename $(notdir $(wildcard src/*.c)))
PROGRAMS = $(TOOLS:%=$(BIN)/%)
GEOMETRY = $(sort $(wildcard src/geometry/*.c src/geometry/*/*.c))
SHARED = $(filter-out $(GEOMETRY),$(sort $(wildcard src/*/*.c src/*/*/*.c src/*/*/*/*.c)))
LIBRARIES = $(OBJ)/shared.a $(OBJ)/geometry.o
PROPERTIES = $(patsubst tests/%.c,$(OBJ)/tests/%,$(wildcard tests/property/*.c))
FUZZERS = $(basename $(notdir $(wildcard tests/fuzz/*.c)))
C_FILES = $(shell find src tests -name '*.[ch]')
SCRIPTS = .ci/run $(shell find src tests samples -name '*.bats' -o -name '*.bash' -o -name '*.sh')

# One short line for each file; the commands themselves with V=1, and nothing with make -s.
SILENT = $(findstring s,$(firstword -$(MAKEFLAGS)))
say = $(if $(filter 1,$(V)),,@$(if $(SILENT),,printf '  %-3s %s\n' $1 $2;))

all: $(PROGRAMS)

$(OBJ)/%.o: src/%.c Makefile
	@mkdir -p $(@D)
	$(call say,CC,$<)$(COMPILE) -MMD -MP -c -o $@ $<

# A partial link of objects for link-time optimization crashes gcc 12, so these are plain ones.
$(OBJ)/geometry.o: override CFLAGS := $(filter-out -flto% -ffat-lto-objects,$(CFLAGS))
$(OBJ)/geometry.o: $(GEOMETRY:src/%.c=$(OBJ)/%.o)
	$(call say,LD,$@)$(CC) $(TARGET_FLAGS) -r -nostdlib -o $@ $^

$(OBJ)/shared.a: $(SHARED:src/%.c=$(OBJ)/%.o)
	$(call say,AR,$@)rm -f $@ && $(AR) qcs $@ $^

$(PROGRAMS): $(BIN)/%: $(OBJ)/%.o $(LIBRARIES)
	$(call say,LD,$@)$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS) $(ICONV) -lm

$(OBJ)/tests/%: tests/%.c $(wildcard tests/*/*.h) $(LIBRARIES)
	@mkdir -p $(@D)
	$(call say,CC,$<)$(COMPILE) $(LDFLAGS) -o $@ $< $(LIBRARIES) $(LDLIBS) $(ICONV) -lm

demo: all
	$(BIN)/bzflatten -t 0.05 samples/leaf.eps | $(BIN)/bzps > $(BIN)/leaf-flat.eps
	$(BIN)/bzflatten -t 0.05 -T points --stats samples/leaf.eps > $(BIN)/leaf.txt
	@head -n 5 $(BIN)/leaf.txt
	@echo "The polylines are in $(BIN)/leaf.txt, and as a figure in $(BIN)/leaf-flat.eps."

deps:
	@sh tests/install-bats.sh

# In "make -j deps test", bats is installed before it is run.
test: all $(PROPERTIES) | $(filter deps,$(MAKECMDGOALS))
	PATH='$(abspath bin/bats/bin)':"$$PATH" BZ_BIN='$(abspath $(BIN))' bats $(or $(TESTS),tests)

sanitize:
	BZ_SANITIZED=1 $(MAKE) BIN=bin/sanitize CFLAGS='-O1 $(SANITIZERS)' test

lint: lint-format lint-types lint-includes lint-scripts lint-manual \
    $(addprefix tidy/,$(filter %.c,$(C_FILES)))

lint-format:
	clang-format --dry-run --Werror $(C_FILES)

lint-types:
	$(CC) $(LANGUAGE) $(WARNINGS) -Werror -fsyntax-only $(filter src/%.c,$(C_FILES))

lint-includes:
	sh tests/check-includes.sh src

lint-scripts:
	shellcheck -x $(SCRIPTS)

lint-manual:
	cd man && mandoc -Tlint *

tidy/%:
	clang-tidy --quiet $* -- $(LANGUAGE)

BENCH = BZ_BIN='$(abspath $(BIN))' bash tests/bench

bench: all $(OBJ)/tests/property/flatten
	$(BENCH)/run.sh $(FIGURE)
	$(BENCH)/plot.sh
	$(BENCH)/regions.sh $(FIGURE)
	$(BENCH)/pdf.sh $(PDFS)

FUZZ_SECONDS ?= 300

fuzz: $(FUZZERS:%=fuzz/%)

# Tracing each comparison would take a third of the time; the dictionary has the words to find.
FUZZING = -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp,stack-depth,indirect-calls

fuzz-objects:
	$(MAKE) BIN=bin/fuzz CC=clang CFLAGS='-O2 $(SANITIZERS) $(FUZZING)' \
	    CPPFLAGS=-DSTACK_DIVISOR=500 LDFLAGS=-fsanitize=fuzzer $(FUZZERS:%=bin/fuzz/obj/tests/fuzz/%)

# A plain second build replays each corpus, to count the lines that it reaches.
fuzz-counters:
	$(MAKE) BIN=bin/fuzz/counting CC=clang CFLAGS='-fprofile-instr-generate -fcoverage-mapping' \
	    CPPFLAGS=-DSTACK_DIVISOR=500 LDFLAGS=-fsanitize=fuzzer \
	    $(FUZZERS:%=bin/fuzz/counting/obj/tests/fuzz/%)

fuzz-seeds:
	mkdir -p bin/fuzz/seeds
	BZ_SEEDS='$(abspath bin/fuzz/seeds)' $(MAKE) test

fuzz/%: fuzz-objects fuzz-counters fuzz-seeds
	sh tests/fuzz/run.sh $* $(FUZZ_SECONDS)
	sh tests/fuzz/coverage.sh $*

# $(call complete,SHELL,FOLDER,FILE) installs the completions of $$tool.
complete = install -d '$(DESTDIR)$2' && \
    sh src/cli/completions.sh $1 '$(NATIVE_BIN)'/$$tool >'$(DESTDIR)$2'/$3 && chmod 644 '$(DESTDIR)$2'/$3

install: all
	install -d '$(DESTDIR)$(BINDIR)'
	install -m 755 $(PROGRAMS) '$(DESTDIR)$(BINDIR)'
	for section in 1 5 7; do \
	    install -d "$(DESTDIR)$(MANDIR)/man$$section" && \
	    install -m 644 man/*.$$section "$(DESTDIR)$(MANDIR)/man$$section" || exit; \
	done
	for tool in $(if $(NATIVE_BIN),$(TOOLS)); do \
	    $(call complete,bash,$(BASHDIR),$$tool) && \
	    $(call complete,zsh,$(ZSHDIR),_$$tool) && \
	    $(call complete,fish,$(FISHDIR),$$tool.fish) || exit; \
	done

uninstall:
	rm -f $(TOOLS:%='$(DESTDIR)$(BINDIR)/%') $(TOOLS:%='$(DESTDIR)$(BASHDIR)/%') \
	    $(TOOLS:%='$(DESTDIR)$(ZSHDIR)/_%') $(TOOLS:%='$(DESTDIR)$(FISHDIR)/%.fish')
	for page in $(notdir $(wildcard man/*)); do rm -f "$(DESTDIR)$(MANDIR)/man$${page##*.}/$$page"; done

DIST = bzpath-$(VERSION)

dist:
	rm -rf $(BIN)/$(DIST)
	mkdir -p $(BIN)/$(DIST)/bin
	cp -R Makefile README.md src man tests samples .ci .clang-format .clang-tidy $(BIN)/$(DIST)
	cp bin/.gitignore $(BIN)/$(DIST)/bin
	$(MAKE) -C $(BIN)/$(DIST)/samples clean
	tar -C $(BIN) -czf $(BIN)/$(DIST).tar.gz $(DIST)
	rm -rf $(BIN)/$(DIST)

clean:
	rm -rf $(filter-out bin/bats,$(wildcard bin/*))
	$(MAKE) -C samples clean

.PHONY: all demo deps test sanitize lint lint-format lint-types lint-includes lint-scripts \
    lint-manual bench fuzz fuzz-objects fuzz-counters fuzz-seeds install uninstall dist clean
.DELETE_ON_ERROR:

-include $(patsubst src/%.c,$(OBJ)/%.d,$(TOOLS:%=src/%.c) $(GEOMETRY) $(SHARED))
