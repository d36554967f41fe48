// Looks texts up in a compiled gettext catalogue (GNU gettext manual, "The Format of GNU MO Files"). The C library's
// own gettext would need an installed locale, and would set one language for a whole process.
#include "core/messages/catalogue.hpp"

namespace gradex {
namespace {

/// Two tables of lengths and offsets: the originals, in ascending order, and their translations.
class Catalogue {
public:
    explicit Catalogue(std::string_view bytes) : bytes_(bytes) {}

    /// All the forms of a translation, parted by null characters. Empty if there is none.
    [[nodiscard]] std::string_view find(std::string_view original) const {
        for (std::size_t low = 0, high = word(count_at); low < high;) {
            const std::size_t middle = (low + high) / 2;
            const std::string_view forms = entry(originals_at, middle);
            const int order = original.compare(forms.substr(0, forms.find('\0')));
            if (order == 0) return entry(translations_at, middle);
            if (order < 0) high = middle;
            else low = middle + 1;
        }
        return {};
    }

private:
    static constexpr std::size_t count_at = 8;
    static constexpr std::size_t originals_at = 12;
    static constexpr std::size_t translations_at = 16;

    [[nodiscard]] std::size_t word(std::size_t offset) const {
        std::size_t value = 0;
        for (std::size_t byte = 4; byte-- > 0;) value = value * 256 + static_cast<unsigned char>(bytes_[offset + byte]);
        return value;
    }
    [[nodiscard]] std::string_view entry(std::size_t table_at, std::size_t index) const {
        const std::size_t row = word(table_at) + 8 * index;
        return bytes_.substr(word(row + 4), word(row));
    }

    std::string_view bytes_;
};

} // namespace

std::string_view translation(Language language, const Wording& wording) {
    const std::string_view english = wording.plural.empty() || wording.count == 1 ? wording.english : wording.plural;
    if (language == Language::english || english.empty()) return english;
    const std::string context = wording.context.empty() ? "" : std::string(wording.context) + '\4';
    const std::string_view forms = Catalogue(french_catalogue()).find(context + std::string(wording.english));
    if (forms.empty()) return english;
    // French keeps the singular for zero: the catalogues' rule is n > 1.
    const std::size_t end_of_singular = forms.find('\0');
    if (end_of_singular == std::string_view::npos) return forms;
    return wording.count > 1 ? forms.substr(end_of_singular + 1) : forms.substr(0, end_of_singular);
}

} // namespace gradex
