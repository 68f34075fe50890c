#include "io/shapes/svg.hpp"

#include <array>
#include <cstdlib>

#include "core/error.hpp"
#include "core/system/platform.hpp"
#include "io/decode.hpp"

namespace brownian {
namespace {

constexpr int kCanvasSide = 3072, kCanvasMargin = 4;  // of the square that a drawing is fitted into

/// Of librsvg, or of Cairo and GLib, which it brings. Windows finds a function only in its own library.
template <class Signature>
Signature* rsvgFunction(const char* name) {
  std::vector<const char*> libraries{"librsvg-2.so.2", "librsvg-2.2.dylib",    "librsvg-2-2.dll",
                                     "libcairo-2.dll", "libgobject-2.0-0.dll", "libglib-2.0-0.dll"};
  if (const char* chosen = std::getenv("BROWNIAN_RSVG")) libraries = {chosen};
  for (const char* library : libraries) {
    if (void* symbol = platform::librarySymbol(library, name)) return reinterpret_cast<Signature*>(symbol);
  }
  for (const char* library : libraries) {
    if (const std::string reason = platform::libraryError(library); !reason.empty())
      throw MachineError("An SVG needs librsvg, which is installed but cannot be loaded ({}); repair it.", reason);
  }
  throw MachineError("An SVG needs librsvg 2.48 or later; {}.", platform::howToInstall("librsvg2-2"));
}

using Owned = std::unique_ptr<void, void (*)(void*)>;
Owned owned(void* object, const char* release) { return {object, rsvgFunction<void(void*)>(release)}; }

/// GLib's GError.
struct Complaint {
  std::uint32_t domain;
  int code;
  const char* message;
};

[[noreturn]] void refuseDrawing(const InputFile& file, Complaint* complaint) {
  const Owned held = owned(complaint, "g_error_free");
  const std::string_view words = complaint != nullptr ? complaint->message : "";
  const std::size_t place = words.find("on line");
  file.refuse(fmt::format("it is not a valid SVG ({}); save it again",
                          inQuotes(place == std::string_view::npos ? words : words.substr(place))));
}

/// As UTF-8, without a declaration that says otherwise.
std::string markupOf(InputFile& file) {
  constexpr int kMostMegabytes = 32;
  const std::string bytes = file.whole(kMostMegabytes);
  std::string text = asUtf8(bytes);
  if (text != bytes && text.starts_with("<?xml")) text.erase(0, text.find("?>") + 2);
  return text;
}

}  // namespace

SvgDrawing::SvgDrawing(const Path& path) : file_(path) {
  const std::string markup = markupOf(file_);
  if (trimmed(markup).empty()) file_.refuseShort();
  Complaint* complaint = nullptr;
  // With no address of its own, a drawing may load nothing but what it embeds.
  handle_ = owned(rsvgFunction<void*(const void*, std::size_t, Complaint**)>("rsvg_handle_new_from_data")(
                      markup.data(), markup.size(), &complaint),
                  "g_object_unref");
  if (!handle_) refuseDrawing(file_, complaint);
}

template <class Draw>
Image SvgDrawing::rasterised(Draw draw) const {
  constexpr int kArgb32 = 0;
  Grid<uint> canvas({kCanvasSide, kCanvasSide});
  const Owned surface = owned(rsvgFunction<void*(void*, int, int, int, int)>("cairo_image_surface_create_for_data")(
                                  canvas.row(0), kArgb32, kCanvasSide, kCanvasSide, kCanvasSide * sizeof(uint)),
                              "cairo_surface_destroy");
  const Owned pen = owned(rsvgFunction<void*(void*)>("cairo_create")(surface.get()), "cairo_destroy");
  const std::array<double, 4> viewport{kCanvasMargin, kCanvasMargin, kCanvasSide - 2 * kCanvasMargin,
                                       kCanvasSide - 2 * kCanvasMargin};
  Complaint* complaint = nullptr;
  if (draw(pen.get(), viewport.data(), &complaint) == 0) refuseDrawing(file_, complaint);
  rsvgFunction<void(void*)>("cairo_surface_flush")(surface.get());

  Image image = Image::blank(canvas.size(), 4);
  forEach(canvas.rect(), [&](ivec2 p) {
    if (canvas[p] >> 24 == 0) return;                                                     // alpha is the top byte
    const ivec4 colour = ivec4(glm::uvec4(canvas[p]) >> glm::uvec4(16, 8, 0, 24)) & 255;  // premultiplied by alpha
    image.set(p, ivec4(ivec3(colour) * 255 / colour.a, colour.a));
  });
  return image;
}

Image SvgDrawing::page() const {
  const auto render = rsvgFunction<int(void*, void*, const double*, Complaint**)>("rsvg_handle_render_document");
  return rasterised([&](void* pen, const double* viewport, Complaint** complaint) {
    return render(handle_.get(), pen, viewport, complaint);
  });
}

Rect SvgDrawing::pagePixels() const {
  struct {
    int width, height;
    double em, ex;
  } page{};
  rsvgFunction<void(void*, void*)>("rsvg_handle_get_dimensions")(handle_.get(), &page);
  const dvec2 shape(max(page.width, 1), max(page.height, 1));
  const ivec2 size =
      glm::max(glm::round(shape / std::max(shape.x, shape.y) * double{kCanvasSide - 2 * kCanvasMargin}), 1.0);
  return Rect::at((kCanvasSide - size) / 2, size);
}

Image SvgDrawing::whole() const {
  const auto render =
      rsvgFunction<int(void*, void*, const char*, const double*, Complaint**)>("rsvg_handle_render_element");
  return rasterised([&](void* pen, const double* viewport, Complaint** complaint) {
    return render(handle_.get(), pen, nullptr, viewport, complaint);
  });
}

void SvgDrawing::setStrokeWidth(double percent) {
  const std::string style = fmt::format("* {{ stroke-width: {}% !important }}", percent);
  Complaint* complaint = nullptr;
  if (rsvgFunction<int(void*, const char*, std::size_t, Complaint**)>("rsvg_handle_set_stylesheet")(
          handle_.get(), style.data(), style.size(), &complaint) == 0)
    refuseDrawing(file_, complaint);
}

}  // namespace brownian
