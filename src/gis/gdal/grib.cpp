#include "gis/gdal/grib.hpp"

#include "core/task.hpp"

#include <fstream>

namespace gradex::gis {
namespace {

/// The headers of one field, which is one band.
struct GribField {
    int edition = 0;
    std::string product;
    std::string grid;
};

std::uint64_t big_endian(std::string_view octets) {
    std::uint64_t value = 0;
    for (const char octet : octets) value = value << 8U | static_cast<unsigned char>(octet);
    return value;
}

/// Goes from header to header. The layout is that of ecCodes' definitions and of GDAL's degrib1.cpp.
class GribHeaders {
public:
    explicit GribHeaders(const std::filesystem::path& file) : stream_(file, std::ios::binary) {}

    std::vector<GribField> fields() {
        constexpr std::uint64_t longest = std::uint64_t{1} << 40U;
        std::vector<GribField> found;
        for (std::uint64_t at = 0; find_message(at);) {
            stop_if_cancelled();
            const std::string head = octets(at, 16);
            const bool first_edition = head[7] == 1;
            const std::uint64_t length = big_endian(first_edition ? head.substr(4, 3) : head.substr(8));
            if ((!first_edition && head[7] != 2) || length < head.size() || length > longest) break;
            if (first_edition) found.push_back(field_of_edition_1(at));
            else add_fields_of_edition_2(at, at + length, found);
            at += length;
        }
        return found;
    }

private:
    /// With zeros past the end of the file.
    std::string octets(std::uint64_t at, std::size_t count) {
        std::string read(count, '\0');
        stream_.clear();
        stream_.seekg(static_cast<std::streamoff>(at)).read(read.data(), std::ssize(read));
        return read;
    }

    /// Padding or the heading of a bulletin may come before a message.
    bool find_message(std::uint64_t& at) {
        constexpr std::size_t stride = 4096;
        for (;; at += stride) {
            const std::size_t place = octets(at, stride + 3).find("GRIB");
            if (place != std::string::npos) {
                at += place;
                return true;
            }
            if (!stream_) return false;
        }
    }

    GribField field_of_edition_1(std::uint64_t at) {
        GribField field;
        field.edition = 1;
        field.product = octets(at + 8, 28);
        if ((big_endian(field.product.substr(7, 1)) & 0x80U) == 0) {
            field.grid = field.product.substr(6, 1); // its number in a catalogue
            return field;
        }
        // Octets 6 to 28 place the cells, but for the flags of the 17th, which vary with the parameter.
        field.grid = octets(at + 8 + big_endian(field.product.substr(0, 3)) + 5, 23);
        field.grid[17 - 6] = 0;
        return field;
    }

    /// Section 3 is a grid, which holds until the next one, and each section 4 opens a field.
    void add_fields_of_edition_2(std::uint64_t start, std::uint64_t end, std::vector<GribField>& found) {
        GribField field;
        field.edition = 2;
        for (std::uint64_t at = start + 16; at + 5 < end;) {
            const std::string head = octets(at, 5);
            const std::uint64_t length = big_endian(head.substr(0, 4));
            if (length < head.size()) return;
            if (head[4] == 3) field.grid = octets(at, std::min<std::size_t>(length, 256));
            if (head[4] == 4) found.push_back(field);
            at += length;
        }
    }

    std::ifstream stream_;
};

} // namespace

void describe_grib(const std::filesystem::path& file, std::span<Band> bands) {
    const std::vector<GribField> fields = GribHeaders(file).fields();
    for (std::size_t i = 0; i < std::min(fields.size(), bands.size()); ++i) {
        const GribField& field = fields[i];
        Metadata& metadata = bands[i].metadata;
        if (metadata.contains("GRIB_PDS_PDTN") != (field.edition == 2)) return;
        if (field.edition == fields[0].edition && field.grid != fields[0].grid) metadata["GRIB_OTHER_GRID"] = "YES";
        if (field.edition == 2) continue;
        std::string& numbers = metadata["GRIB1_PDS_OCTETS"];
        for (const char octet : field.product)
            numbers += (numbers.empty() ? "" : " ") + std::to_string(static_cast<unsigned char>(octet));
    }
}

} // namespace gradex::gis
