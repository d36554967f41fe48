#include "formats/images.hpp"

#include <openssl/evp.h>
#include <png.h>

namespace gradex::formats {
namespace {

/// Unpacks it, which is the only way to know that it is whole.
bool measure_png(Image& image) {
    constexpr std::size_t most_pixels = 100'000'000;
    png_image header{.version = PNG_IMAGE_VERSION};
    if (png_image_begin_read_from_memory(&header, image.bytes.data(), image.bytes.size()) == 0) return false;
    image.columns = header.width;
    image.rows = header.height;
    header.format = PNG_FORMAT_GRAY;
    std::vector<png_byte> pixels(image.columns * image.rows <= most_pixels ? image.columns * image.rows : 0);
    const bool whole = !pixels.empty() && png_image_finish_read(&header, nullptr, pixels.data(), 0, nullptr) != 0;
    png_image_free(&header);
    return whole;
}

/// Its size is in the segment that starts the frame (ITU-T T.81, B.2.2).
bool measure_jpeg(Image& image) {
    const auto word = [&](std::size_t at) {
        return std::size_t{256} * static_cast<unsigned char>(image.bytes[at]) +
               static_cast<unsigned char>(image.bytes[at + 1]);
    };
    for (std::size_t at = 2; at + 9 < image.bytes.size() && word(at) > 0xFF00; at += 2 + word(at + 2)) {
        if (word(at) < 0xFFC0 || word(at) > 0xFFC2) continue;
        image.rows = word(at + 5);
        image.columns = word(at + 7);
        return image.rows * image.columns > 0 && image.bytes.find("\xFF\xD9", at) != std::string::npos;
    }
    return false;
}

} // namespace

Image read_image(const fs::path& file) {
    constexpr std::size_t most_bytes = 20'000'000;
    Image image{"png", read_bytes(file, most_bytes)};
    if (image.bytes.starts_with("\xFF\xD8")) image.kind = "jpeg";
    if (!(image.kind == "png" ? measure_png(image) : measure_jpeg(image)))
        fail({file.string()}, tr("this is not a whole PNG or JPEG picture: save it again as one of those"));
    return image;
}

Image png_of(std::span<const std::array<std::uint8_t, 3>> pixels, std::size_t columns) {
    Image image{"png", "", columns, pixels.size() / columns};
    png_image header{.version = PNG_IMAGE_VERSION,
                     .width = static_cast<png_uint_32>(image.columns),
                     .height = static_cast<png_uint_32>(image.rows),
                     .format = PNG_FORMAT_RGB};
    png_alloc_size_t size = 2 * pixels.size_bytes() + 1024;
    image.bytes.resize(size);
    if (png_image_write_to_memory(&header, image.bytes.data(), &size, 0, pixels.data(), 0, nullptr) == 0)
        throw std::bad_alloc();
    image.bytes.resize(size);
    return image;
}

std::string data_address(const Image& image) {
    const std::vector<unsigned char> bytes(image.bytes.begin(), image.bytes.end());
    std::vector<unsigned char> letters(4 * (bytes.size() / 3 + 1) + 1);
    const int count = EVP_EncodeBlock(letters.data(), bytes.data(), static_cast<int>(bytes.size()));
    return fmt::format("data:image/{};base64,{}", image.kind, std::string(letters.begin(), letters.begin() + count));
}

} // namespace gradex::formats
