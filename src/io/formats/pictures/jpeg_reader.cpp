#include <array>
#include <csetjmp>
#include <cstdio>

// It needs <cstdio> before it.
#include <jpeglib.h>

// And this needs that.
#include <jerror.h>

#include "io/formats/limits.hpp"
#include "io/formats/pictures/image.hpp"

namespace brownian {
namespace {

class JpegReader {
 public:
  explicit JpegReader(const Path& path) : file_(path) {
    jpeg_.err = jpeg_std_error(&errors_);
    jpeg_.client_data = this;
    errors_.error_exit = giveUp;
    // libjpeg would only warn, and make up the rest of the picture.
    errors_.emit_message = [](j_common_ptr jpeg, int /*level*/) {
      if (jpeg->err->msg_code == JWRN_JPEG_EOF || jpeg->err->msg_code == JWRN_HIT_MARKER) giveUp(jpeg);
    };
  }
  JpegReader(const JpegReader&) = delete;
  JpegReader& operator=(const JpegReader&) = delete;
  ~JpegReader() { jpeg_destroy_decompress(&jpeg_); }

  Image read() {
    attempt([&] {
      jpeg_create_decompress(&jpeg_);
      jpeg_stdio_src(&jpeg_, file_.handle());
      jpeg_read_header(&jpeg_, TRUE);
    });
    checkPackedSize(file_, jpeg_.image_width, jpeg_.image_height);
    if (jpeg_.num_components != 1 && jpeg_.num_components != 3) file_.refuse("it is in CMYK; save it in grey or RGB");
    Image image = Image::blank(ivec2(jpeg_.image_width, jpeg_.image_height), jpeg_.num_components);
    image.lossy = true;
    attempt([&] {
      jpeg_start_decompress(&jpeg_);
      for (int y = 0; y < image.size.y; ++y) {
        JSAMPROW row = image.row(y);
        jpeg_read_scanlines(&jpeg_, &row, 1);
      }
    });
    return image;
  }

 private:
  [[noreturn]] static void giveUp(j_common_ptr jpeg) {
    std::longjmp(static_cast<JpegReader*>(jpeg->client_data)->way_, 1);
  }

  /// libjpeg leaves by longjmp, so `calls` must hold nothing that has a destructor.
  template <class Calls>
  void attempt(Calls calls) {
    if (setjmp(way_) == 0) return calls();
    if (errors_.msg_code == JWRN_JPEG_EOF) file_.refuseShort();
    std::array<char, JMSG_LENGTH_MAX> reason{};
    errors_.format_message(reinterpret_cast<j_common_ptr>(&jpeg_), reason.data());
    file_.refuse(fmt::format("it is damaged, or a rare kind of JPEG ({}); save it as PNG", reason.data()));
  }

  InputFile file_;
  jpeg_error_mgr errors_{};
  jpeg_decompress_struct jpeg_{};
  std::jmp_buf way_{};
};

}  // namespace

Image readJpeg(const Path& path) { return JpegReader(path).read(); }

}  // namespace brownian
