#include "formats/series/record_reader.hpp"
#include "formats/series/series_reader.hpp"
#include "input/catchment/catchment_reader.hpp"
#include "input/stochastic/record_reader.hpp"
#include "study/stochastic/gauged/gauged_run.hpp"

namespace gradex::input {

void read_gauged_flows(const Setting& root, std::span<const study::Event> events, study::StochasticStudy& study,
                       Reading& reading) {
    const model::Network& network = study.reference().catchment.network;
    const std::vector<bool> comparable = study::comparable_steps(study.record, events);
    Faults faults;
    for (const Setting& source : root["observed"].items()) {
        faults.attempt([&] {
            const std::size_t station = station_index(network, source.name(), source.where());
            const Series flows = read_series(source.source(), Quantity::flow, reading);
            study::GaugedFlows gauged = study::on_record_steps(flows, study.record.steps, comparable, reading.log);
            gauged.station = station;
            gauged.where = source.where();
            if (const Setting peaks = root["peaks"][source.name()]) {
                if (gauged.width > 1)
                    fail(peaks.where(),
                         tr("a peak coefficient takes flows at the model's step, and those of '{}' have a longer one",
                            source.name()));
                gauged.peaks =
                    read_record(Table(peaks.source(), reading), {.first_month = study.first_month}, reading.log);
                if (!gauged.peaks->dated)
                    fail(peaks.where(), tr("these peaks need their years or dates, to be set beside the flows"));
            }
            study.gauged.push_back(std::move(gauged));
        });
    }
    for (const Setting& peaks : root["peaks"].items()) {
        if (!root["observed"][peaks.name()])
            faults.add(peaks.where(), tr("station '{}' has no flows under `observed`", peaks.name()));
    }
    faults.raise();
    study::make_gauged_run(study, reading.log);
}

} // namespace gradex::input
