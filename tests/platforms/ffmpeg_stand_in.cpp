// Takes the place of ffmpeg.exe under Wine. Into the file that its last argument names it writes each argument in
// UTF-16 with a zero after it, one more zero, and then all of its input.
#include <fcntl.h>
#include <io.h>

#include <cstdio>
#include <cwchar>
#include <span>

int wmain(int count, wchar_t** arguments) {
  if (std::wcscmp(arguments[count - 1], L"-") == 0) {  // the trial of an encoder
    while (std::getchar() != EOF) {
    }
    return 0;
  }
  std::FILE* file = _wfopen(arguments[count - 1] + std::wcslen(L"file:"), L"wb");
  if (file == nullptr) return 1;
  for (const wchar_t* argument : std::span(arguments + 1, count - 1))
    std::fwrite(argument, sizeof(wchar_t), std::wcslen(argument) + 1, file);
  std::fwrite(L"", sizeof(wchar_t), 1, file);
  _setmode(_fileno(stdin), _O_BINARY);
  for (int byte = 0; (byte = std::getchar()) != EOF;) std::fputc(byte, file);
  return std::fclose(file);
}
