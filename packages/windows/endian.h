// What musl's mathematics expects of the C library around it, for compiling it with MinGW.
#define __LITTLE_ENDIAN 1234
#define __BIG_ENDIAN 4321
#define __BYTE_ORDER __LITTLE_ENDIAN
#define hidden
