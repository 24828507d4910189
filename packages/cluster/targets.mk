# `make preload` builds what a dqlite node needs, and `make test-cluster` tries it on three of them.

PRELOAD = $(BUILD)/formula-preload.so

preload: $(PRELOAD)

$(PRELOAD): $(OBJECTS) $(BUILD)/objects/packages/cluster/preload.o
	$(CC) $(CFLAGS) $(LDFLAGS) $(SHARED_FLAGS) -o $@ $^ $(LIBRARIES) -lsqlite3

test-cluster:
	@tools/install-packages build test cluster
	@$(MAKE_QUIETLY) all preload
	FORMULA_NODE_PRELOAD=$(abspath $(PRELOAD)) $(RUN_SUITES) ../packages/test/cluster

.PHONY: preload test-cluster
