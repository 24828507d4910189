// Compiler hints. None of them changes what the code means.
#ifndef FORMULA_BASE_ATTRIBUTES_H
#define FORMULA_BASE_ATTRIBUTES_H

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

// Keeps a function's locals out of its caller's frame, where the caller is recursive or hot.
#define NOINLINE __attribute__((noinline))
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define COLD __attribute__((cold, noinline))
#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
