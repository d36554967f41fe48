// The XML parts of a workbook, parted by form feeds, are zipped and read: each sheet is a rectangle of quoted cells in
// UTF-8. The first byte chooses xlsx or ods, and whether the XML is first made well formed.
#include "core/limits.hpp"
#include "core/text.hpp"
#include "formats/encoding.hpp"
#include "formats/table/row_text.hpp"
#include "formats/workbook/workbook.hpp"
#include "fuzzer.hpp"
#include "platform/memory_file.hpp"

#include <zlib.h>

#include <fstream>
#include <map>

namespace gradex::fuzz {
namespace {

using namespace formats;

struct Part {
    std::string_view name;
    /// Stands in where the input has no such part.
    std::string_view usual;
};

constexpr std::array<Part, 1> ods_parts{{{"content.xml", "<d/>"}}};
constexpr std::array<Part, 5> xlsx_parts{
    {{"xl/a.xml", "<d/>"},
     {"xl/styles.xml", "<d/>"},
     {"xl/texts.xml", "<d/>"},
     {"xl/workbook.xml", R"(<d><sheet name="A" id="a"/></d>)"},
     {"xl/_rels/workbook.xml.rels",
      R"(<d><Relationship Id="a" Target="a.xml"/><Relationship Type="/styles" Target="styles.xml"/>)"
      R"(<Relationship Type="/sharedStrings" Target="texts.xml"/></d>)"}}};

std::string xml_name(std::string_view text) {
    std::string name;
    for (const char c : text) {
        if ((c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (!name.empty() && (c == '-' || (c >= '0' && c <= ':'))))
            name += c;
    }
    return name.empty() ? "x" : name;
}

std::string escaped(std::string_view text) {
    std::string xml;
    for (const char c : as_utf8(std::string(text))) {
        if (c == '&' || c == '"' || c == '<' || c == '>') xml += "&#" + std::to_string(c) + ";";
        else xml += static_cast<unsigned char>(c) < ' ' ? '\n' : c;
    }
    return xml;
}

/// Nearly any change of a byte breaks XML, and Expat would then be all that is tried. Values are in single quotes.
std::string well_formed(std::string_view loose) {
    std::string xml = "<d>";
    std::vector<std::string> open;
    const auto close = [&] {
        if (open.empty()) return;
        xml += "</" + open.back() + ">";
        open.pop_back();
    };
    for (xml += escaped(take_until(loose, '<')); !loose.empty(); xml += escaped(take_until(loose, '<'))) {
        std::string_view tag = take_until(loose, '>');
        const bool closes = tag.starts_with('/') || tag.ends_with('/');
        if (!tag.starts_with('/')) {
            xml += "<" + open.emplace_back(xml_name(take_until(tag, ' ')));
            std::map<std::string, std::string> attributes;
            while (tag.find('\'') != std::string_view::npos) {
                std::string& value = attributes[xml_name(take_until(tag, '\''))];
                value = escaped(take_until(tag, '\''));
            }
            for (const auto& [name, value] : attributes)
                xml.append(" ").append(name).append("=\"").append(value) += '"';
            xml += '>';
        }
        if (closes) close();
    }
    while (!open.empty()) close();
    return xml + "</d>";
}

std::string little_end(std::size_t number, std::size_t bytes) {
    std::string text;
    for (; text.size() < bytes; number /= 256) text += static_cast<char>(number % 256);
    return text;
}

/// A zip file without compression. Deflating would take longer than reading.
std::string zipped(std::span<const Part> parts, std::string_view input, bool mended) {
    std::string entries;
    std::string directory;
    for (const Part& part : parts) {
        const std::string_view given = take_until(input, '\f');
        const std::string xml =
            mended && !given.empty() ? well_formed(given) : std::string(given.empty() ? part.usual : given);
        const std::size_t crc = crc32_z(0, reinterpret_cast<const Bytef*>(xml.data()), xml.size());
        const std::string sizes = little_end(10, 10) + little_end(crc, 4) + little_end(xml.size(), 4) +
                                  little_end(xml.size(), 4) + little_end(part.name.size(), 4);
        directory.append("PK\1\2" + little_end(10, 2)).append(sizes).append(10, '\0');
        directory.append(little_end(entries.size(), 4)).append(part.name);
        entries.append("PK\3\4").append(sizes).append(part.name).append(xml);
    }
    return entries + directory + "PK\5\6" + little_end(0, 4) + little_end(parts.size(), 2) +
           little_end(parts.size(), 2) + little_end(directory.size(), 4) + little_end(entries.size(), 6);
}

std::filesystem::path in_memory(std::string_view bytes) {
    static const platform::MemoryFile file;
    require((std::ofstream(file.name(), std::ios::binary) << bytes << std::flush).good(), "the workbook is written");
    return file.name();
}

void check(const Sheet& sheet) {
    require(as_utf8(sheet.text) == sheet.text, "a sheet is UTF-8");
    Views cells;
    std::size_t width = 0;
    for (std::size_t at = 0; (at = sheet.text.find('"', at)) != std::string::npos; width = cells.size()) {
        const std::size_t end = sheet.text.find('\n', at);
        at = split_row(sheet.text, at, '\t', cells);
        if (cells.size() > limits::table_columns) return;
        require(at == end + 1, "a row is one line");
        require(width == 0 || cells.size() == width, "the rows of a sheet have one width");
        require(filled_width(cells) > 0, "an empty row has no cells");
    }
}

} // namespace

void try_input(std::string_view input) {
    const unsigned choice = take_choice(input);
    const auto parts = choice % 2 == 0 ? std::span<const Part>(xlsx_parts) : ods_parts;
    const std::string only = choice / 8 % 2 == 0 ? "" : "a";
    for (const Sheet& sheet : read_workbook(in_memory(zipped(parts, input, choice / 2 % 4 != 3)), only)) {
        require(only.empty() || fold(sheet.name) == only || sheet.text.empty(), "only the chosen sheet has text");
        check(sheet);
    }
}

} // namespace gradex::fuzz
