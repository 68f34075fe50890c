#include "io/decode.hpp"

namespace brownian {
namespace {

void appendUtf8(std::string& text, unsigned code) {
  const int trailing = code < 0x80 ? 0 : (code < 0x800 ? 1 : (code < 0x10000 ? 2 : 3));
  text += static_cast<char>(trailing == 0 ? code : (0xff80U >> trailing) | code >> (6 * trailing));
  for (int i = trailing - 1; i >= 0; --i) text += static_cast<char>(0x80 | ((code >> (6 * i)) & 63));
}

std::string fromUtf16(std::string_view bytes, bool bigEndian) {
  const auto unit = [&](std::size_t at) {
    return static_cast<unsigned char>(bytes[at + (bigEndian ? 0 : 1)]) * 256U +
           static_cast<unsigned char>(bytes[at + (bigEndian ? 1 : 0)]);
  };
  std::string text;
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    unsigned code = unit(at);
    if (code >> 10 == 0x36 && at + 3 < bytes.size()) code = 0x10000 + ((code & 1023) << 10) + (unit(at += 2) & 1023);
    appendUtf8(text, code);
  }
  return text;
}

}  // namespace

std::string asUtf8(std::string bytes) {
  // Without a mark, UTF-16 shows in the zero byte of its first character.
  const bool bigEndian = bytes.starts_with("\xFE\xFF") || bytes.starts_with('\0');
  const bool littleEndian = bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[1] == '\0');
  if (bigEndian || littleEndian) bytes = fromUtf16(bytes, bigEndian);
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.erase(0, 3);
  return bytes;
}

std::string decodeText(std::string_view bytes) {
  const std::string text = asUtf8(std::string(bytes));
  std::string lines;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '\r' || text[at + 1] != '\n') lines += text[at] == '\r' ? '\n' : text[at];
  }
  return lines;
}

}  // namespace brownian
