# MinGW's powers and trigonometry run on the x87 unit: pow(1.005, 360) is off in its 15th digit, and
# the sine of a large number in its first. The Windows build therefore takes them from musl.

MUSL = $(THIRD_PARTY)/musl
WINDOWS_MATH = $(THIRD_PARTY)/windows-x64/musl-math.o
MUSL_MATH = acos asin atan atan2 cos exp exp_data expm1 log log_data log10 log1p log2 log2_data \
	pow pow_data sin tan __cos __sin __tan __rem_pio2 __rem_pio2_large scalbn \
	__math_divzero __math_invalid __math_oflow __math_uflow __math_xflow

$(MUSL)/COPYRIGHT:
	$(FETCH_DEBIAN) source $(@D) musl

$(WINDOWS_MATH): packages/windows/targets.mk | $(MUSL)/COPYRIGHT
	@mkdir -p $(@D)
	$(windows-x64.cc) -std=c11 -O2 -w -fno-builtin -ffp-contract=off -r -nostdlib -o $@ \
		-include packages/windows/endian.h -Ipackages/windows -I$(MUSL)/src/internal \
		-I$(MUSL)/arch/generic $(MUSL_MATH:%=$(MUSL)/src/math/%.c)

$(CROSS)/windows-x64/formula.dll: $(WINDOWS_MATH)

$(CROSS)/windows-x64/$(NOTICES): $(NOTICES) packages/windows/targets.mk | $(MUSL)/COPYRIGHT
	@mkdir -p $(@D)
	{ cat $<; printf '\n\n==== musl, within formula.dll ====\n\n'; cat $(MUSL)/COPYRIGHT; \
		printf '\n\n==== The MinGW-w64 runtime, within formula.dll ====\n\n'; \
		cat /usr/share/doc/mingw-w64-common/copyright; } >$@
