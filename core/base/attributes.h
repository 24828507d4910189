// Compiler hints. None of them changes what the code means.
#ifndef FORMULA_BASE_ATTRIBUTES_H
#define FORMULA_BASE_ATTRIBUTES_H

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

// Keeps a function's locals out of its caller's frame, where the caller is recursive or hot.
#define NOINLINE __attribute__((noinline))
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define COLD __attribute__((cold, noinline))

// On Windows, "printf" would mean Microsoft's old one, which lacks %zu. MinGW brings its own.
#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF_STYLE gnu_printf
#else
#define PRINTF_STYLE printf
#endif
#define PRINTF_LIKE(index) __attribute__((format(PRINTF_STYLE, index, (index) + 1)))

// For the entry points, which are all that a build shows.
#if defined(_WIN32) && !defined(SQLITE_CORE)
#define EXPORTED __declspec(dllexport)
#else
#define EXPORTED __attribute__((visibility("default")))
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
