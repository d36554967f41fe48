// The records and their fields are those of Microsoft's specification [MS-EMF].
#include "render/figure/metafile.hpp"

#include "core/unicode.hpp"
#include "formats/numbers.hpp"

#include <bit>
#include <utility>

namespace gradex::render {
namespace {

enum class RecordType : std::uint8_t {
    header = 1,
    poly_polyline = 7,
    poly_polygon = 8,
    end_of_file = 14,
    background_mode = 18,
    text_alignment = 22,
    text_colour = 24,
    select_object = 37,
    create_brush = 39,
    delete_object = 40,
    ellipse = 42,
    rectangle = 43,
    stretch_bitmap = 81,
    create_font = 82,
    text_out = 84,
    create_pen = 95,
};

/// Each takes four bytes.
using Fields = std::vector<std::int64_t>;

constexpr double dots_per_pixel = 20;
constexpr std::int64_t stock_objects = 0x80000000;
constexpr std::int64_t no_brush = stock_objects + 5;
constexpr std::int64_t no_pen = stock_objects + 8;
constexpr std::int64_t system_font = stock_objects + 13;

std::int64_t dots(double pixels) { return std::llround(pixels * dots_per_pixel); }
std::int64_t as_field(std::size_t count) { return static_cast<std::int64_t>(count); }
std::int64_t colour_field(Rgb colour) { return colour[0] + 0x100 * colour[1] + 0x10000 * colour[2]; }

/// Two letters to a field.
void append_letters(Fields& fields, std::u16string letters) {
    letters.resize(letters.size() + letters.size() % 2);
    for (std::size_t i = 0; i < letters.size(); i += 2)
        fields.push_back(letters[i] + std::int64_t{0x10000} * letters[i + 1]);
}

/// Programs differ on the dashes of a wide pen, so each dash is a line of its own.
std::vector<Path> dashes_of(const Stroke& stroke) {
    if (stroke.pen.dashes.empty()) return {stroke.path};
    const Numbers lengths = numbers_of(split(stroke.pen.dashes, ' '),
                                       [](const std::string& one) { return formats::parse_plain(one).value(); });
    std::vector<Path> dashes(1, Path(1, stroke.path.front()));
    std::size_t part = 0;
    double left = lengths.front();
    for (std::size_t i = 1; i < stroke.path.size(); ++i) {
        const Point from = stroke.path[i - 1];
        const Point to = stroke.path[i];
        const double length = std::hypot(to.x - from.x, to.y - from.y);
        while (left < length) {
            if (part % 2 == 1) dashes.emplace_back();
            dashes.back().push_back({std::lerp(from.x, to.x, left / length), std::lerp(from.y, to.y, left / length)});
            left += lengths[++part % lengths.size()];
        }
        left -= length;
        if (part % 2 == 0) dashes.back().push_back(to);
    }
    return dashes;
}

class MetafileWriter {
public:
    explicit MetafileWriter(const Drawing& drawing) : bounds_{0, 0, dots(drawing.width) - 1, dots(drawing.height) - 1} {
        constexpr std::int64_t transparent = 1;
        add(RecordType::background_mode, {transparent});
        add(RecordType::text_colour, {colour_field(rgb_of(ink))});
    }

    void operator()(const Stroke& stroke) {
        use_pen(stroke.pen);
        add_paths(RecordType::poly_polyline, dashes_of(stroke));
    }

    void operator()(const Fill& fill) {
        use_pen({fill.rim, rim_width});
        use_brush(fill.colour, fill.opacity);
        add_paths(RecordType::poly_polygon, fill.shape.paths);
    }

    void operator()(const Disc& disc) {
        use_pen(disc.rim);
        use_brush(disc.colour, 1);
        const auto [x, y] = disc.centre;
        add(RecordType::ellipse,
            {dots(x - disc.radius), dots(y - disc.radius), dots(x + disc.radius), dots(y + disc.radius)});
    }

    void operator()(const Label& label) {
        constexpr std::array<std::int64_t, 3> on_the_baseline{24, 30, 26};
        use_font(label.lettering);
        add(RecordType::text_alignment, {on_the_baseline.at(static_cast<std::size_t>(label.lettering.anchor))});
        if (const auto& [size, anchor, bold, upright, halo] = label.lettering;
            halo) { // a white ground stands for the rim
            const double width = text_width(label.words, size, bold);
            const double left = label.at.x - width * static_cast<double>(anchor) / 2;
            use_pen({""});
            use_brush("#ffffff", 1);
            add(RecordType::rectangle, {dots(left - 1), dots(label.at.y - 0.85 * size), dots(left + width + 1),
                                        dots(label.at.y + 0.22 * size)});
        }

        add_text(label);
    }

    void operator()(const Bitmap& bitmap) {
        constexpr std::int64_t info_at = 80;
        constexpr std::int64_t info_size = 40;
        constexpr std::int64_t plain_copy = 0xCC0020;
        constexpr std::int64_t one_plane_of_32_bits = 0x200001;
        const auto& [low, high] = bitmap.box;
        const std::int64_t columns = as_field(bitmap.columns);
        const std::int64_t rows = as_field(bitmap.rows());
        Fields fields = bounds_;
        fields.insert(fields.end(),
                      {dots(low.x), dots(low.y), 0, 0, columns, rows, info_at, info_size, info_at + info_size,
                       4 * columns * rows, 0, plain_copy, dots(high.x - low.x), dots(high.y - low.y)});
        fields.insert(fields.end(),
                      {info_size, columns, rows, one_plane_of_32_bits, 0, 4 * columns * rows, 0, 0, 0, 0});
        for (std::size_t row = bitmap.rows(); row-- > 0;) {
            for (const Rgb& pixel : std::span(bitmap.pixels).subspan(row * bitmap.columns, bitmap.columns))
                fields.push_back(0xFF000000 + colour_field({pixel[2], pixel[1], pixel[0]}));
        }
        add(RecordType::stretch_bitmap, fields);
    }

    /// The device that it is drawn for is a square of 10 inches, with 96 pixels to the inch.
    std::string finish() {
        constexpr std::int64_t signature = 0x464D4520;
        constexpr std::int64_t header_size = 108;
        const std::int64_t side = dots(960);
        add(RecordType::end_of_file, {0, 16, 20});
        const std::string body = std::exchange(bytes_, {});
        Fields fields = bounds_;
        fields.insert(fields.end(), {0,
                                     0,
                                     bounds_[2] * 25400 / side,
                                     bounds_[3] * 25400 / side,
                                     signature,
                                     0x10000,
                                     header_size + as_field(body.size()),
                                     records_ + 1,
                                     as_field(objects_.size()),
                                     0,
                                     0,
                                     0,
                                     side,
                                     side,
                                     254,
                                     254,
                                     0,
                                     0,
                                     0,
                                     254000,
                                     254000});
        add(RecordType::header, fields);
        return bytes_ + body;
    }

private:
    void add(RecordType type, const Fields& fields) {
        const auto append = [&](std::int64_t field) {
            for (const unsigned shift : {0U, 8U, 16U, 24U})
                bytes_ += static_cast<char>(static_cast<std::uint32_t>(field) >> shift);
        };
        append(static_cast<std::int64_t>(type));
        append(8 + 4 * as_field(fields.size()));
        std::ranges::for_each(fields, append);
        ++records_;
    }

    /// Puts an object in the place of the last of its kind, or else a stock one. Its first field is that place.
    void use(RecordType create, std::int64_t place, std::int64_t stock, Fields object) {
        Fields& current = objects_.at(static_cast<std::size_t>(place));
        if (!object.empty()) object.insert(object.begin(), place);
        if (!object.empty() && object == current) return;
        add(RecordType::select_object, {stock});
        if (!current.empty()) add(RecordType::delete_object, {place});
        current = std::move(object);
        if (current.empty()) return;
        add(create, current);
        add(RecordType::select_object, {place});
    }

    void use_pen(const Pen& pen) {
        constexpr std::int64_t geometric_with_flat_ends = 0x10200;
        use(RecordType::create_pen, 1, no_pen,
            pen.colour.empty() ? Fields()
                               : Fields{56, 0, 56, 0, geometric_with_flat_ends, dots(pen.width), 0,
                                        colour_field(rgb_of(pen.colour)), 0, 0, 0});
    }

    void use_brush(std::string_view colour, double opacity) {
        use(RecordType::create_brush, 2, no_brush,
            colour.empty() ? Fields() : Fields{0, colour_field(rgb_of(colour, opacity)), 0});
    }

    void use_font(const Lettering& lettering) {
        constexpr std::size_t fields_of_a_font = 80;
        const std::int64_t angle = lettering.upright ? 900 : 0;
        Fields font{-dots(lettering.size), 0, angle, angle, lettering.bold ? 700 : 400, 0, 0};
        append_letters(font, u"Arial");
        font.resize(fields_of_a_font);
        use(RecordType::create_font, 3, system_font, std::move(font));
    }

    void add_paths(RecordType type, const std::vector<Path>& paths) {
        Fields fields = bounds_;
        std::size_t points = 0;
        for (const Path& path : paths) points += path.size();
        fields.insert(fields.end(), {as_field(paths.size()), as_field(points)});
        for (const Path& path : paths) fields.push_back(as_field(path.size()));
        for (const Path& path : paths) {
            for (const Point point : path) fields.insert(fields.end(), {dots(point.x), dots(point.y)});
        }
        add(type, fields);
    }

    void add_text(const Label& label) {
        constexpr std::int64_t letters_at = 76;
        const std::u16string letters = as_utf16(label.words);
        const std::int64_t count = as_field(letters.size());
        const std::int64_t dot_size = std::bit_cast<std::uint32_t>(static_cast<float>(2540 / (96 * dots_per_pixel)));
        Fields fields = bounds_;
        fields.insert(fields.end(), {1, dot_size, dot_size, dots(label.at.x), dots(label.at.y), count, letters_at, 0, 0,
                                     0, -1, -1, letters_at + 2 * (count + count % 2)});
        append_letters(fields, letters);
        for (const char16_t letter : letters)
            fields.push_back(dots(label.lettering.size * letter_width(letter, label.lettering.bold)));
        add(RecordType::text_out, fields);
    }

    Fields bounds_;
    std::string bytes_;
    std::int64_t records_ = 0;
    /// The file itself, then the pen, the brush and the font.
    std::array<Fields, 4> objects_;
};

} // namespace

std::string to_metafile(const Drawing& drawing) {
    MetafileWriter writer(drawing);
    for (const Mark& mark : drawing.marks) std::visit(writer, mark);
    return writer.finish();
}

} // namespace gradex::render
