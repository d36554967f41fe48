#pragma once

#include "core/messages/phrase.hpp"
#include "core/numerics/statistics.hpp"
#include "core/time.hpp"

namespace gradex::render {

/// Words and numbers in the language of a report.
class Voice {
public:
    explicit Voice(Language language) : language_(language) {}

    template <class... Args>
    [[nodiscard]] std::string operator()(English<Args...> english, const Args&... args) const {
        return worded(language_, {text_of(english)}, std::array<Argument, sizeof...(Args)>{argument(args)...});
    }
    /// In the form that `count` calls for, like `tr_n`.
    template <class... Args>
    [[nodiscard]] std::string counted(English<Args...> one, English<Args...> many, std::size_t count,
                                      const Args&... args) const {
        return worded(language_, {text_of(one), text_of(many), count},
                      std::array<Argument, sizeof...(Args)>{argument(args)...});
    }
    [[nodiscard]] std::string operator()(const Phrase& phrase) const { return phrase.in(language_); }
    /// A message as a report prints it: with a capital, and the quotation marks of the language.
    [[nodiscard]] std::string sentence(const Phrase& message) const;
    /// With about `digits` significant digits, but all those before the decimal mark. A dash for NaN.
    [[nodiscard]] std::string number(double value, int digits = 3) const;
    [[nodiscard]] std::string fixed(double value, int decimals) const;
    /// As short as it can be, like a value that the user typed.
    [[nodiscard]] std::string plain(double value) const { return (*this)("{:.6g}", value); }
    /// `value [lower – upper]`, or the value alone where the limits are not known.
    [[nodiscard]] std::string with_limits(double value, double lower, double upper) const;
    [[nodiscard]] std::string years(double period) const;
    /// 2014-11-04, or in French 04/11/2014.
    [[nodiscard]] std::string date(Time time) const;
    [[nodiscard]] Language language() const { return language_; }

private:
    Language language_;
};

} // namespace gradex::render
