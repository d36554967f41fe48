#pragma once

#include "formats/files.hpp"

#include <array>

namespace gradex::formats {

struct Image {
    /// `png` or `jpeg`.
    std::string_view kind;
    std::string bytes;
    std::size_t columns = 0;
    std::size_t rows = 0;
};

/// Anything but a whole PNG or JPEG file is an InputError.
[[nodiscard]] Image read_image(const fs::path& file);
/// From red, green and blue, row by row.
[[nodiscard]] Image png_of(std::span<const std::array<std::uint8_t, 3>> pixels, std::size_t columns);
/// The address by which a page holds an image in itself.
[[nodiscard]] std::string data_address(const Image& image);

} // namespace gradex::formats
