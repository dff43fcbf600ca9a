# The solver library. Both forms show only the functions of wptsim.h, and neither holds CSDP.

# Changes only if a function or struct of wptsim.h does, which no release is to do.
SONAME := libwptsim.so.1
LINK_SHARED = $(CC) $(CFLAGS) $(SANITIZERS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) $^ $(SOLVER_LIBS)

$(LIBRARY): $(SOLVER_OBJECTS)
	@$(LD) -r $^ -o $(BUILD)/wptsim.o
	@$(OBJCOPY) --localize-hidden $(BUILD)/wptsim.o
	@rm -f $@ && $(AR) rcs $@ $(BUILD)/wptsim.o

$(SHARED_LIBRARY): $(SOLVER_OBJECTS)
	@echo "  LD  $@"
	@$(LINK_SHARED) -o $(BUILD)/$(SONAME)
	@ln -sf $(SONAME) $@
