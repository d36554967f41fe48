// Runs a study with 10 % more rain, writes no file, and prints the 100-year peak at each node.
#include <gradex/cli/command.hpp>

#include <iostream>

int main(int count, char** words) {
    if (count != 2) {
        std::cerr << "usage: print_peaks STUDY.yaml\n";
        return 2;
    }
    try {
        gradex::Request request;
        request.command = "run";
        request.file = words[1];
        request.settings = {"rain.factor=1.1"};
        const gradex::Outcome outcome = gradex::execute(request);

        const gradex::ResultTable& peaks = outcome.table("peaks");
        const std::size_t node = peaks.column("node");
        const std::size_t period = peaks.column("return_period");
        const std::size_t flow = peaks.column("peak_m3s");
        for (std::size_t row = 0; row < peaks.rows(); ++row) {
            if (peaks.at(row, period) != gradex::Cell(100.0)) continue;
            std::cout << std::get<std::string>(peaks.at(row, node)) << ' ' << std::get<double>(peaks.at(row, flow))
                      << '\n';
        }
        for (const gradex::Diagnostic& warning : outcome.warnings) std::cerr << gradex::to_string(warning) << '\n';
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
