// The GLSL side of the macros that let kernels/ compile as C++ too (src/core/math/kernel.hpp is the other side).
#define KERNEL
#define INOUT(Type) inout Type
#define IN(Type) Type
#define SHARED_STRUCT struct
#define UNROLLED

// For kernels that C++ includes inside a class, where they become its constants, const methods and static ones.
#define CONSTANT const
#define PURE
#define STATELESS
