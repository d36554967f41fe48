// Programs written against the release's four headers. Every member is used here with its exact type, so that one which
// is removed or retyped stops the build. Add to this file; do not mend it.
#include "pins.hpp"
#include "user_folder.hpp"

#include <gradex/cli/command.hpp>
#include <gradex/core/diagnostic.hpp>
#include <gradex/core/result_table.hpp>
#include <gradex/core/version.hpp>

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <concepts>

namespace promises {
namespace {

/// Passes on a value that has exactly this type.
template <class Type, std::same_as<Type> Given>
const Type& as(const Given& value) {
    return value;
}

std::string printed_peaks_as_table(std::string printed) {
    std::ranges::replace(printed, ' ', ',');
    return "node,peak_m3s\n" + printed;
}

} // namespace

TEST(Library, TheExampleOfTheReleasePrintsTheSamePeaks) {
    const Process process = UserFolder().shell("print_peaks init-study/study.yaml");
    ASSERT_EQ(process.status, 0) << process.errors;
    EXPECT_THAT(table_faults(printed_peaks_as_table(read_file(frozen() / "programs/print_peaks.txt")),
                             printed_peaks_as_table(process.out), pin_of("example", "peaks")),
                testing::IsEmpty());
}

TEST(Library, Version) {
    EXPECT_THAT(std::string(as<std::string_view>(gradex::version())),
                testing::MatchesRegex("[0-9]+\\.[0-9]+\\.[0-9]+"));
}

TEST(Library, Diagnostics) {
    static_assert(std::derived_from<gradex::InputError, std::runtime_error>);
    const gradex::InputError error(std::vector<gradex::Diagnostic>{{{"a.yaml", 3}, "wrong"}});
    static_assert(noexcept(error.faults()));
    const gradex::Diagnostic& fault = as<std::vector<gradex::Diagnostic>>(error.faults()).at(0);
    EXPECT_EQ(as<std::string>(as<gradex::Location>(fault.where).file), "a.yaml");
    EXPECT_EQ(as<std::size_t>(fault.where.line), 3U);
    EXPECT_EQ(as<std::string>(fault.message), "wrong");
    EXPECT_EQ(as<std::string>(gradex::to_string(fault)), "a.yaml:3: wrong");
    EXPECT_EQ(gradex::to_string({.where = {.file = "a.yaml"}, .message = "wrong"}), "a.yaml: wrong");
}

TEST(Library, ResultTable) {
    // One more alternative would break a user's std::visit.
    static_assert(
        std::same_as<gradex::Cell, std::variant<std::monostate, double, std::string, std::chrono::sys_seconds>>);
    gradex::ResultTable filled(std::string("floods"), Texts{"node", "flow"});
    filled.reserve(std::size_t{2});
    filled.add(std::vector<gradex::Cell>{"bridge", 2.5});
    filled.add({"mill", std::nan("")});

    const gradex::ResultTable table = std::move(filled);
    static_assert(std::is_lvalue_reference_v<decltype(table.name())>);
    static_assert(std::is_lvalue_reference_v<decltype(table.columns())>);
    static_assert(std::is_lvalue_reference_v<decltype(table.at(0, 0))>);
    EXPECT_EQ(as<std::string>(table.name()), "floods");
    EXPECT_EQ(as<Texts>(table.columns()), (Texts{"node", "flow"}));
    EXPECT_EQ(as<std::size_t>(table.rows()), 2U);
    EXPECT_EQ(as<std::size_t>(table.column(std::string_view("flow"))), 1U);
    EXPECT_EQ(std::get<double>(as<gradex::Cell>(table.at(0, 1))), 2.5);
    EXPECT_TRUE(std::holds_alternative<std::monostate>(table.at(1, 1)));
    EXPECT_THROW(static_cast<void>(table.column("absent")), std::out_of_range);
}

TEST(Library, TheMembersOfARequestAndTheirDefaults) {
    const gradex::Request request;
    EXPECT_EQ(as<std::string>(request.command), "");
    EXPECT_EQ(as<fs::path>(request.file), "");
    EXPECT_EQ(as<fs::path>(request.output), "");
    EXPECT_TRUE(as<Texts>(request.settings).empty());
    EXPECT_FALSE(as<std::optional<std::uint64_t>>(request.seed));
    EXPECT_EQ(as<std::size_t>(request.threads), 0U);
    EXPECT_EQ(as<std::string>(request.language), "en");
    EXPECT_FALSE(as<bool>(request.french_csv));
    EXPECT_FALSE(as<bool>(request.only_peaks));
    EXPECT_FALSE(as<bool>(request.json));
    EXPECT_EQ(as<std::string>(request.station), "");
    EXPECT_EQ(as<std::string>(request.example), "study");
    EXPECT_FALSE(as<std::function<void(double)>>(request.progress));
}

TEST(Library, ARequestFilledInByNameGivesAnOutcome) {
    const UserFolder folder;
    // Designated initialisers need the members to keep their order.
    const gradex::Outcome outcome = as<gradex::Outcome>(gradex::execute({.command = "run",
                                                                         .file = folder / "init-study/study.yaml",
                                                                         .output = folder / "out",
                                                                         .settings = {"return_periods=[2, 100]"},
                                                                         .seed = 7,
                                                                         .threads = 1,
                                                                         .language = "fr",
                                                                         .french_csv = true,
                                                                         .only_peaks = true,
                                                                         .json = false,
                                                                         .station = "",
                                                                         .example = "study",
                                                                         .progress = [](double /*share*/) {}}));
    static_assert(std::is_lvalue_reference_v<decltype(outcome.table(""))>);
    EXPECT_GE(as<std::vector<gradex::ResultTable>>(outcome.tables).size(), 4U);
    EXPECT_EQ(as<gradex::ResultTable>(outcome.table(std::string_view("peaks"))).name(), "peaks");
    EXPECT_THROW(static_cast<void>(outcome.table("absent")), std::out_of_range);
    EXPECT_THAT(as<std::string>(outcome.summary), testing::HasSubstr("bridge"));
    EXPECT_FALSE(as<std::vector<gradex::Diagnostic>>(outcome.warnings).empty()) << "the 2-year rain is extrapolated";
    EXPECT_TRUE(as<std::vector<gradex::Diagnostic>>(outcome.failures).empty());
    EXPECT_THAT(read_file(folder / "out/peaks.csv"), testing::HasSubstr("node;"));
}

TEST(Library, BadInputThrowsInputError) {
    EXPECT_THROW(static_cast<void>(gradex::execute({.command = "check", .file = frozen() / "absent.yaml"})),
                 gradex::InputError);
}

} // namespace promises
