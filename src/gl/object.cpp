#include "gl/object.hpp"

namespace brownian::gl {
namespace {
int liveObjects = 0;
std::size_t heldBytes = 0;
}  // namespace

Object::Object(GLenum type) : type_(type) {
  switch (type) {
    case GL_BUFFER: glGenBuffers(1, &id_); break;
    case GL_TEXTURE: glGenTextures(1, &id_); break;
    case GL_FRAMEBUFFER: glGenFramebuffers(1, &id_); break;
    case GL_VERTEX_ARRAY: glGenVertexArrays(1, &id_); break;
    case GL_QUERY: glGenQueries(1, &id_); break;
    default: id_ = glCreateProgram();
  }
  ++liveObjects;
}

Object::~Object() {
  if (id_ == 0) return;
  switch (type_) {
    case GL_BUFFER: glDeleteBuffers(1, &id_); break;
    case GL_TEXTURE: glDeleteTextures(1, &id_); break;
    case GL_FRAMEBUFFER: glDeleteFramebuffers(1, &id_); break;
    case GL_VERTEX_ARRAY: glDeleteVertexArrays(1, &id_); break;
    case GL_QUERY: glDeleteQueries(1, &id_); break;
    default: glDeleteProgram(id_);
  }
  --liveObjects;
  heldBytes -= bytes_;
}

void Object::label(std::string_view text) const {
  if (glObjectLabel != nullptr) glObjectLabel(type_, id_, static_cast<GLsizei>(text.size()), text.data());
}

int Object::liveCount() { return liveObjects; }

void Object::hold(std::size_t bytes) {
  bytes_ += bytes;
  heldBytes += bytes;
}

std::size_t Object::liveBytes() { return heldBytes; }

}  // namespace brownian::gl
