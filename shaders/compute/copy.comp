#version 430
// Copies the texels that both images have.

layout(local_size_x = 16, local_size_y = 4) in;
layout(r32f, binding = 0) uniform writeonly image2D target;
layout(r32f, binding = 1) uniform readonly image2D source;

void main() {
  ivec2 p = ivec2(gl_GlobalInvocationID.xy);
  if (all(lessThan(p, min(imageSize(target), imageSize(source))))) imageStore(target, p, imageLoad(source, p));
}
