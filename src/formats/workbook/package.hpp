#pragma once
// A workbook is a zip file of XML parts.

#include "core/messages/faults.hpp"
#include "core/task.hpp"

#include <filesystem>
#include <memory>

namespace gradex::formats {

class Attributes {
public:
    /// Names and values in turn, up to a null.
    explicit Attributes(const char** pairs) : pairs_(pairs) {}
    /// By its name, with or without the prefix. Empty if there is none.
    [[nodiscard]] std::string_view operator[](std::string_view name) const;
    /// A whole number that is not negative, or else `otherwise`.
    [[nodiscard]] std::size_t count(std::string_view name, std::size_t otherwise) const;

private:
    const char** pairs_;
};

/// Hears of the elements of a part as they come, by their names without a prefix.
class PartReader {
public:
    virtual ~PartReader() = default;
    virtual void open(std::string_view element, const Attributes& attributes) = 0;
    virtual void text(std::string_view /*piece*/) {}
    virtual void close(std::string_view /*element*/) {}
};

class Package {
public:
    /// Refuses a file that is damaged, or that unpacks to too much.
    explicit Package(const std::filesystem::path& file);
    ~Package();
    Package(const Package&) = delete;
    Package& operator=(const Package&) = delete;

    [[nodiscard]] bool has(const std::string& part);
    void read(const std::string& part, PartReader& reader);
    void finish() { task_.finish(); }
    [[noreturn]] void refuse_as_damaged() const;

private:
    struct Archive;
    [[nodiscard]] std::size_t unpacked_bytes() const;
    void check_size(std::size_t bytes) const;

    std::string file_;
    std::unique_ptr<Archive> archive_;
    Task task_;
    std::size_t bytes_read_ = 0;
};

} // namespace gradex::formats
