// Device's dispatch and draw: bind, derive the barriers, run.
#include <glm/gtc/type_ptr.hpp>

#include "core/error.hpp"
#include "core/invariant.hpp"
#include "core/results/result.hpp"
#include "gl/device.hpp"

namespace brownian::gl {
namespace {

void setCapability(GLenum capability, bool on) { (on ? glEnable : glDisable)(capability); }

GLenum destinationFactor(Blend blend) {
  if (blend == Blend::Filter) return GL_SRC1_COLOR;
  return blend == Blend::Add ? GL_ONE : GL_ONE_MINUS_SRC_ALPHA;
}

void setStencil(const Stencil& stencil) {
  const bool used = (stencil.require | stencil.reject | stencil.write) != 0;
  setCapability(GL_STENCIL_TEST, used);
  glStencilFunc(GL_EQUAL, static_cast<GLint>(stencil.require | stencil.write), stencil.require | stencil.reject);
  glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
  glStencilMask(used ? stencil.write : ~0U);
}

AccessHistory& historyOf(const Binding& binding) {
  return binding.buffer != nullptr ? binding.buffer->history() : binding.image->history();
}

std::string stagesOf(const Dispatch& pass) { return fmt::format("compute/{}.comp", pass.shader); }
std::string stagesOf(const Draw& pass) { return fmt::format("draw/{}.vert draw/{}.frag", pass.vertex, pass.fragment); }

}  // namespace

void Device::precompile(const Dispatch& pass) { startProgram(stagesOf(pass), pass.defines); }
void Device::precompile(const Draw& pass) { startProgram(stagesOf(pass), pass.defines); }

void Device::issueBarriers() {
  const GLbitfield bits = barriers_.take();
  if (bits == 0 || !hasCompute()) return;
  glMemoryBarrier(bits);
  ++counts.barriers;
}

void Device::await(const AccessHistory& resource, GLbitfield bit) {
  barriers_.declare(resource, bit, false);
  issueBarriers();
}

void Device::bind(const Program& used, const Dispatch& pass) {
  glUseProgram(used.id());
  if (!pass.constants.empty() && !std::ranges::equal(pass.constants, lastConstants_)) {
    lastConstants_.assign(pass.constants.begin(), pass.constants.end());
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, constants_.id());
    glBufferData(GL_UNIFORM_BUFFER, std::ssize(pass.constants), pass.constants.data(), GL_STREAM_DRAW);
  }
  const std::vector<Binding>& bindings = pass.bindings;
  GLuint nextBuffer = 0;
  GLuint nextImage = 0;
  for (const Binding& binding : bindings) {
    if (binding.buffer == nullptr) {
      // Zink loses the order of passes that bind different layers of a texture. It also notes only the first pass's
      // access to an image, so one that only reads would hide later writes.
      INVARIANT(binding.image->target() == GL_TEXTURE_2D);
      glBindImageTexture(nextImage++, binding.image->id(), 0, GL_FALSE, 0, GL_READ_WRITE,
                         binding.image->format().internal);
    } else if (binding.buffer->bytes() <= limits_.storageBytes) {
      glBindBufferBase(GL_SHADER_STORAGE_BUFFER, nextBuffer++, binding.buffer->id());
    } else {
      throw MachineError("This needs a storage block of {} MB, but this GPU's end at {} MB; use --backend cpu.",
                         (binding.buffer->bytes() >> 20) + 1, limits_.storageBytes >> 20);
    }
  }
  for (const Binding& binding : bindings) {
    barriers_.declare(historyOf(binding),
                      binding.buffer != nullptr ? GL_SHADER_STORAGE_BARRIER_BIT : GL_SHADER_IMAGE_ACCESS_BARRIER_BIT,
                      binding.writes);
  }
  barriers_.declareKind(true);
  issueBarriers();
  for (const Binding& binding : bindings) barriers_.record(historyOf(binding), binding.writes);
}

void Device::dispatch(const Dispatch& pass) {
  // Drivers finish compiling at the first dispatch. They cannot tell that an indirect one is empty, so it has the
  // same effect without doing any work.
  const Program& used = program(stagesOf(pass), pass.defines, [&](const Program& fresh) {
    bind(fresh, pass);
    const Buffer noGroups(*this, "an empty dispatch", std::vector<uint>(3));
    glBindBuffer(GL_DISPATCH_INDIRECT_BUFFER, noGroups.id());
    glDispatchComputeIndirect(0);
  });
  bind(used, pass);

  ivec2 groups = (pass.invocations + used.groupSize() - 1) / used.groupSize();
  if (groups.x > limits_.workGroups) {  // a long list: fold it into rows, which invocationIndex() undoes
    groups.y = (groups.x + limits_.workGroups - 1) / limits_.workGroups;
    groups.x = (groups.x + groups.y - 1) / groups.y;
  }
  INVARIANT(groups.x <= limits_.workGroups && groups.y <= limits_.workGroups);
  const Timers::Scope timed(timers, pass.shader);
  glDispatchCompute(groups.x, groups.y, 1);
  // A still picture of a planet has thousands, and Zink would keep descriptor sets for all of them until the flush.
  constexpr int kDispatchesPerFlush = 256;
  if (++counts.dispatches % kDispatchesPerFlush == 0) glFlush();
}

void Device::setBlock(Program& program, const char* name, const BlockBytes& bytes) {
  auto found = blocks_.find(std::string_view(name));
  // Dispatches have binding point 0.
  if (found == blocks_.end()) found = blocks_.emplace(name, BlockBuffer{static_cast<GLuint>(blocks_.size()) + 1}).first;
  BlockBuffer& block = found->second;
  program.bindBlock(name, block.binding);
  glBindBufferBase(GL_UNIFORM_BUFFER, block.binding, block.buffer.id());
  if (block.bytes == bytes) return;
  block.bytes = bytes;
  glBufferData(GL_UNIFORM_BUFFER, std::ssize(bytes), bytes.data(), GL_STREAM_DRAW);
}

void Device::setUniforms(Program& program, const Uniforms& uniforms) {
  if (checksUniforms_) program.check(uniforms);
  int unit = 0;
  for (const Uniform& uniform : uniforms) {
    const GLint at = program.location(uniform.name);
    std::visit(Overloaded{
                   [&](int value) { glUniform1i(at, value); },
                   [&](float value) { glUniform1f(at, value); },
                   [&](ivec2 value) { glUniform2i(at, value.x, value.y); },
                   [&](vec2 value) { glUniform2fv(at, 1, glm::value_ptr(value)); },
                   [&](vec3 value) { glUniform3fv(at, 1, glm::value_ptr(value)); },
                   [&](vec4 value) { glUniform4fv(at, 1, glm::value_ptr(value)); },
                   [&](const glm::mat3& value) { glUniformMatrix3fv(at, 1, GL_FALSE, glm::value_ptr(value)); },
                   [&](const glm::mat4& value) { glUniformMatrix4fv(at, 1, GL_FALSE, glm::value_ptr(value)); },
                   [&](Uniform::IsBlock /*tag*/) { setBlock(program, uniform.name, uniform.blockBytes); },
                   [&](const Texture* texture) {
                     barriers_.declare(texture->history(), GL_TEXTURE_FETCH_BARRIER_BIT, false);
                     glActiveTexture(GL_TEXTURE0 + unit);
                     glBindTexture(texture->target(), texture->id());
                     glUniform1i(at, unit++);
                   },
               },
               uniform.value);
  }
  glActiveTexture(GL_TEXTURE0);
}

void Device::setAttributes(const std::vector<Attribute>& attributes) {
  GLuint location = 0;
  for (const Attribute& attribute : attributes) {
    barriers_.declare(attribute.buffer->history(), GL_VERTEX_ATTRIB_ARRAY_BARRIER_BIT, false);
    glBindBuffer(GL_ARRAY_BUFFER, attribute.buffer->id());
    // NOLINTNEXTLINE(performance-no-int-to-ptr): GL takes offsets as pointers.
    const auto* offset = reinterpret_cast<const void*>(attribute.offset);
    if (attribute.type == GL_FLOAT) {
      glVertexAttribPointer(location, attribute.components, attribute.type, GL_FALSE, attribute.stride, offset);
    } else {
      glVertexAttribIPointer(location, attribute.components, attribute.type, attribute.stride, offset);
    }
    glVertexAttribDivisor(location, attribute.perInstance ? 1 : 0);
    glEnableVertexAttribArray(location++);
  }
}

void Device::draw(const Draw& pass) {
  if (pass.count == 0 || pass.instances == 0) return;
  Program& used = program(stagesOf(pass), pass.defines);
  glUseProgram(used.id());
  glBindVertexArray(vertexArray_.id());
  setUniforms(used, pass.uniforms);
  setAttributes(pass.attributes);
  barriers_.declareKind(false);
  issueBarriers();
  for (const Attribute& attribute : pass.attributes) barriers_.record(attribute.buffer->history(), false);
  for (const Uniform& uniform : pass.uniforms) {
    if (const auto* texture = std::get_if<const Texture*>(&uniform.value))
      barriers_.record((*texture)->history(), false);
  }
  setCapability(GL_DEPTH_TEST, pass.depth != Depth::Off);
  setCapability(GL_CULL_FACE, pass.cullsBackFaces);
  setStencil(pass.stencil);
  setCapability(GL_BLEND, pass.blend != Blend::Off);
  glDepthFunc(pass.depth == Depth::Covered ? GL_GREATER : GL_LEQUAL);
  glDepthMask(pass.depth == Depth::Nearest ? GL_TRUE : GL_FALSE);
  glBlendFunc(GL_ONE, destinationFactor(pass.blend));

  const Timers::Scope timed(timers, pass.fragment);
  if (pass.stencil.noColour) glDrawBuffer(GL_NONE);  // with a colour mask, llvmpipe would still convert each colour
  if (pass.indices != nullptr) {
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, pass.indices->id());
    glDrawElementsInstanced(pass.mode, pass.count, GL_UNSIGNED_SHORT, nullptr, pass.instances);
  } else {
    glDrawArraysInstanced(pass.mode, 0, pass.count, pass.instances);
  }
  for (GLuint location = 0; location < pass.attributes.size(); ++location) glDisableVertexAttribArray(location);
  if (pass.stencil.noColour) glDrawBuffer(GL_COLOR_ATTACHMENT0);
  glDepthMask(GL_TRUE);  // clears obey these too
  setStencil({});
  ++counts.draws;
  if (pass.mode == GL_TRIANGLES) counts.triangles += std::int64_t{pass.count} / 3 * pass.instances;
  if (pass.mode == GL_TRIANGLE_STRIP) counts.triangles += std::int64_t{pass.count - 2} * pass.instances;
}

}  // namespace brownian::gl
