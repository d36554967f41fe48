// What only Windows does.
#include "core/messages/faults.hpp"
#include "platform/folders.hpp"
#include "platform/modules.hpp"
#include "platform/moves.hpp"
#include "platform/paths.hpp"
#include "support/support.hpp"

#include <windows.h>

namespace gradex::test {
namespace {

/// The exit status of this program, run again in a console of its own.
DWORD child(const std::wstring& arguments, std::string_view input = "") {
    std::wstring program(MAX_PATH, L'\0');
    program.resize(GetModuleFileNameW(nullptr, program.data(), MAX_PATH));
    std::wstring line = L"\"" + program + L"\" " + arguments;
    STARTUPINFOW start{.cb = sizeof(STARTUPINFOW), .dwFlags = STARTF_USESTDHANDLES};
    HANDLE writer = nullptr;
    CreatePipe(&start.hStdInput, &writer, nullptr, 0);
    SetHandleInformation(start.hStdInput, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    PROCESS_INFORMATION process{};
    if (CreateProcessW(nullptr, line.data(), nullptr, nullptr, TRUE, CREATE_NO_WINDOW, nullptr, nullptr, &start,
                       &process) == 0)
        return 99;
    DWORD status = 0;
    WriteFile(writer, input.data(), static_cast<DWORD>(input.size()), &status, nullptr);
    CloseHandle(writer);
    WaitForSingleObject(process.hProcess, 60'000);
    GetExitCodeProcess(process.hProcess, &status);
    for (HANDLE handle : {start.hStdInput, process.hProcess, process.hThread}) CloseHandle(handle);
    return status;
}

} // namespace

TEST(Windows, AccentsPassFromTheCommandLineToFilesAndToTheCLibrary) {
    const Folder folder;
    const fs::path file = folder / "débit à l'été 水.csv";
    EXPECT_EQ(file.filename().native(), L"débit à l'été 水.csv");
    EXPECT_EQ(child(L"write \"" + file.native() + L"\""), 0U);
    EXPECT_NE(GetFileAttributesW(file.c_str()), INVALID_FILE_ATTRIBUTES);
    ASSERT_EQ(GetACP(), 65001U) << "the manifest";
    std::FILE* opened = std::fopen(file.string().c_str(), "rb");
    ASSERT_NE(opened, nullptr);
    std::fclose(opened);
}

TEST(Windows, AFileThatExcelHoldsCanBeReadAndStopsAReplacementWhole) {
    const Folder folder;
    const fs::path report = folder.write("report.html", "old");
    const fs::path book = folder.write("résultats.xlsx", "old");
    const std::array moves{platform::Move{report, folder / "1"}, platform::Move{folder.write("new", "new"), report},
                           platform::Move{book, folder / "2"}};
    HANDLE excel =
        CreateFileW(book.c_str(), GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ, nullptr, OPEN_EXISTING, 0, nullptr);
    EXPECT_FALSE(platform::why_unreadable(book));
    EXPECT_EQ(read_file(book), "old");
    EXPECT_THAT([&] { platform::move_all_or_none(moves); },
                testing::ThrowsMessage<Breakdown>(AllOf(HasSubstr("résultats.xlsx"), HasSubstr("open in Excel"))));
    EXPECT_EQ(read_file(report), "old");
    CloseHandle(excel);
    platform::move_all_or_none(moves);
    EXPECT_EQ(read_file(report), "new");
}

TEST(Windows, ALockHoldsAgainstAnotherProcessWhateverTheCase) {
    const Folder folder;
    folder.write("Étude/x", "");
    {
        const platform::FolderLock lock(folder / "Étude");
        ASSERT_TRUE(lock.try_to_take());
        EXPECT_EQ(child(L"lock \"" + (folder / "éTUDE").native() + L"\""), 1U);
    }
    EXPECT_EQ(child(L"lock \"" + (folder / "Étude").native() + L"\""), 0U);
}

TEST(Windows, AModuleIsLoadedFromBesideTheProgram) {
    EXPECT_EQ(reinterpret_cast<int (*)()>(platform::function_in_module("modulé.dll", "answer"))(), 42);
    EXPECT_THAT([] { static_cast<void>(platform::function_in_module("absent.dll", "answer")); },
                testing::ThrowsMessage<Breakdown>(HasSubstr("No such file")));
}

TEST(Windows, CtrlCIsHeldAndACancelComesThroughAPipe) {
    EXPECT_EQ(child(L"interrupt forget"), 0U);
    EXPECT_EQ(child(L"interrupt act"), static_cast<DWORD>(STATUS_CONTROL_C_EXIT));
    EXPECT_EQ(child(L"listen", "cancel\r\n"), 0U);
    EXPECT_EQ(child(L"listen"), 1U);
}

} // namespace gradex::test
