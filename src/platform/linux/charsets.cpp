#include "platform/charsets.hpp"

#include <iconv.h>

#include <array>
#include <cerrno>

namespace gradex::platform {

bool convert_to_utf8(std::string& text, Charset from) {
    constexpr std::array names{"UTF-16LE", "UTF-16BE", "WINDOWS-1252", "ISO-8859-1"};
    constexpr auto stopped = static_cast<std::size_t>(-1);
    iconv_t converter = iconv_open("UTF-8", names.at(static_cast<std::size_t>(from)));
    std::string converted;
    std::string block(std::size_t{1} << 16U, '\0');
    char* in = text.data();
    std::size_t left = text.size();
    for (bool more = true; more && left > 0;) {
        char* out = block.data();
        std::size_t room = block.size();
        more = iconv(converter, &in, &left, &out, &room) != stopped || errno == E2BIG;
        converted.append(block.data(), out);
    }
    iconv_close(converter);
    if (left > 0) return false;
    text = std::move(converted);
    return true;
}

} // namespace gradex::platform
