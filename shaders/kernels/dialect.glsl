// The GLSL side of the macros that let kernels/ compile as C++ too (src/core/math/kernel.hpp is the other side).
#define KERNEL
#define INOUT(Type) inout Type
#define IN(Type) Type
#define SHARED_STRUCT struct
#define UNROLLED

// Uniform blocks, and their members that are not scalars. In C++ each type has its std140 alignment.
#define UNIFORM_BLOCK(Name) layout(std140) uniform Name
#define DISPATCH_BLOCK(Name) layout(std140, binding = 0) uniform Name
#define VEC2 vec2
#define IVEC2 ivec2
#define VEC3 vec3
#define VEC4 vec4
#define MAT3 mat3
#define MAT4 mat4

// For kernels that C++ includes inside a class, where they become its constants, const methods and static ones.
#define CONSTANT const
#define PURE
#define STATELESS
