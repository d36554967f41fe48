#include "formats/workbook/package.hpp"

#include "core/limits.hpp"
#include "core/numerics/numeric.hpp"

#include <expat.h>
#include <minizip/unzip.h>

#include <charconv>

namespace gradex::formats {
namespace {

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

/// Hands expat's events to a reader. An exception must not cross expat, so it is kept and thrown afterwards.
class XmlParser {
public:
    explicit XmlParser(PartReader& reader) : reader_(reader) {
        if (!parser_) throw std::bad_alloc();
        XML_SetUserData(parser_.get(), this);
        XML_SetStartElementHandler(parser_.get(), [](auto* self, const char* name, const char** pairs) {
            static_cast<XmlParser*>(self)->tell(
                [&](PartReader& to) { to.open(without_prefix(name), Attributes(pairs)); });
        });
        XML_SetEndElementHandler(parser_.get(), [](auto* self, const char* name) {
            static_cast<XmlParser*>(self)->tell([&](PartReader& to) { to.close(without_prefix(name)); });
        });
        XML_SetCharacterDataHandler(parser_.get(), [](auto* self, const char* piece, int size) {
            static_cast<XmlParser*>(self)->tell([&](PartReader& to) {
                to.text({piece, static_cast<std::size_t>(size)});
            });
        });
        // No spreadsheet declares entities, which could swell without bound.
        XML_SetStartDoctypeDeclHandler(parser_.get(), [](auto* self, const char*, const char*, const char*, int inner) {
            if (inner != 0) XML_StopParser(static_cast<XmlParser*>(self)->parser_.get(), XML_FALSE);
        });
    }
    XmlParser(const XmlParser&) = delete;
    XmlParser& operator=(const XmlParser&) = delete;

    /// No bytes end the part. Says whether the XML is sound so far.
    bool feed(const char* bytes, int size) {
        const bool sound = XML_Parse(parser_.get(), bytes, size, size == 0 ? 1 : 0) == XML_STATUS_OK;
        if (thrown_) std::rethrow_exception(thrown_);
        return sound;
    }

private:
    template <class Event>
    void tell(const Event& event) {
        try {
            if (!thrown_) event(reader_);
        } catch (...) {
            thrown_ = std::current_exception();
            XML_StopParser(parser_.get(), XML_FALSE);
        }
    }

    PartReader& reader_;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate(nullptr), XML_ParserFree};
    std::exception_ptr thrown_;
};

} // namespace

std::string_view Attributes::operator[](std::string_view name) const {
    for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
        if (pair[0] == name || without_prefix(pair[0]) == name) return pair[1];
    }
    return "";
}

std::size_t Attributes::count(std::string_view name, std::size_t otherwise) const {
    const std::string_view digits = (*this)[name];
    std::uint32_t number = 0;
    return std::from_chars(digits.data(), digits.data() + digits.size(), number).ec == std::errc() ? number : otherwise;
}

struct Package::Archive {
    explicit Archive(const std::string& file) : zip(unzOpen64(file.c_str())) {}
    ~Archive() {
        if (zip != nullptr) unzClose(zip);
    }
    Archive(const Archive&) = delete;
    Archive& operator=(const Archive&) = delete;

    unzFile zip;
};

Package::Package(const std::filesystem::path& file)
    : file_(file.string()), archive_(std::make_unique<Archive>(file_)),
      task_("layer", tr("Reading {}", file.filename().string()), real(unpacked_bytes())) {}

Package::~Package() = default;

void Package::refuse_as_damaged() const {
    fail({file_}, tr("this workbook is damaged or cut short: open it and save it again"));
}

void Package::check_size(std::size_t bytes) const {
    if (bytes > limits::workbook_bytes)
        fail({file_}, tr("this workbook unpacks to {} bytes, past the limit of {}: save the sheet as CSV", bytes,
                         limits::workbook_bytes));
}

std::size_t Package::unpacked_bytes() const {
    if (archive_->zip == nullptr) refuse_as_damaged();
    std::size_t bytes = 0;
    for (int status = unzGoToFirstFile(archive_->zip); status == UNZ_OK; status = unzGoToNextFile(archive_->zip)) {
        unz_file_info64 part{};
        if (unzGetCurrentFileInfo64(archive_->zip, &part, nullptr, 0, nullptr, 0, nullptr, 0) != UNZ_OK)
            refuse_as_damaged();
        check_size(static_cast<std::size_t>(part.uncompressed_size));
        check_size(bytes += static_cast<std::size_t>(part.uncompressed_size));
    }
    return std::max<std::size_t>(bytes, 1);
}

bool Package::has(const std::string& part) {
    constexpr int in_any_case = 2;
    return unzGoToFirstFile(archive_->zip) == UNZ_OK &&
           unzLocateFile(archive_->zip, part.c_str(), in_any_case) == UNZ_OK;
}

void Package::read(const std::string& part, PartReader& reader) {
    if (!has(part) || unzOpenCurrentFile(archive_->zip) != UNZ_OK) refuse_as_damaged();
    XmlParser parser(reader);
    constexpr unsigned bytes_a_step = 16'384;
    std::array<char, bytes_a_step> bytes{};
    for (int size = 1; size > 0;) {
        size = unzReadCurrentFile(archive_->zip, bytes.data(), bytes_a_step);
        if (size < 0 || !parser.feed(bytes.data(), size)) refuse_as_damaged();
        check_size(bytes_read_ += static_cast<std::size_t>(size));
        task_.advance(size);
    }
    if (unzCloseCurrentFile(archive_->zip) != UNZ_OK) refuse_as_damaged();
}

} // namespace gradex::formats
