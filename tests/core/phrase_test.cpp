#include "core/messages/phrase.hpp"
#include "support/support.hpp"

namespace gradex::test {

TEST(Phrase, EachLanguageHasItsOwnRuleOfPlurals) {
    const auto gaugings = [](std::size_t count) {
        const Phrase phrase = tr_n("{} gauging", "{} gaugings", count, count);
        return phrase.english() + " / " + phrase.in(Language::french);
    };
    EXPECT_EQ(gaugings(0), "0 gaugings / 0 jaugeage");
    EXPECT_EQ(gaugings(1), "1 gauging / 1 jaugeage");
    EXPECT_EQ(gaugings(2), "2 gaugings / 2 jaugeages");
    EXPECT_EQ(gaugings(101), "101 gaugings / 101 jaugeages");
}

TEST(Phrase, ATranslationMayTakeItsValuesInAnotherOrder) {
    const Phrase phrase = tr("'{}' in column '{}' is not a number: mend it, or leave the cell empty",
                             std::string("abc"), std::string("Q"));
    EXPECT_THAT(phrase.english(), testing::StartsWith("'abc' in column 'Q' is"));
    EXPECT_THAT(phrase.in(Language::french), testing::StartsWith("dans la colonne 'Q', 'abc' n'est"));
    EXPECT_EQ(tr("{1:.2f} {{{0}}} {1:g}", 7, 0.5).in(Language::french), "0,50 {7} 0,5");
}

TEST(Phrase, OnlyRealNumbersGetTheDecimalComma) {
    const Phrase phrase = tr("{} is {:g}, and must be {}", std::string("rain.factor"), -1.25,
                             tr_in("must be", "from {:g} to {:g}", 0.5, 1e7));
    EXPECT_EQ(phrase.english(), "rain.factor is -1.25, and must be from 0.5 to 1e+07");
    EXPECT_EQ(phrase.in(Language::french), "rain.factor vaut -1,25, et doit être compris entre 0,5 et 1e+07");
}

TEST(Phrase, AUsersTextIsNeitherTranslatedNorReadForPlaceholders) {
    EXPECT_EQ(tr("Reading {}", std::string("out of memory")).in(Language::french), "Lecture de out of memory");
    EXPECT_EQ(tr("Reading {}", std::string("{0} {}.5")).in(Language::french), "Lecture de {0} {}.5");
}

} // namespace gradex::test
