#include "input/frequency/fit_reader.hpp"

#include "frequency/fits/gradex_inputs.hpp"

namespace gradex::input {
namespace {

using namespace frequency;
using Kind = FitPlan::Kind;

void read_priors(const Setting& priors, const Analysis& analysis, FitPlan& plan) {
    const Law& law = *plan.law;
    BayesOptions& options = plan.bayes;
    plan.region_prior = priors["region"].flag();
    if (plan.region_prior && (analysis.region.empty() || law.name != "gev" || plan.selection.several_a_year() ||
                              priors["location"] || priors["scale"]))
        fail(priors["region"].where(), tr("this prior needs the key `region` and a GEV of annual maxima, and goes "
                                          "without priors on the location and the scale"));

    if (priors["shape"] && !law.has_shape) fail(priors["shape"].where(), tr("the law {} has no shape", law.name));
    if (priors["location"] && law.family.starts_at_location && plan.selection.over_threshold())
        fail(priors["location"].where(),
             tr("over a threshold, this law starts at that threshold: remove the prior on its location"));
    options.location = priors["location"].prior();
    options.scale = priors["scale"].prior();
    options.shape =
        priors["shape"] ? priors["shape"].prior() : (plan.region_prior ? inference::Prior() : usual_shape_prior(law));
    for (const Setting& quantile : priors["quantiles"].items()) {
        const double period = parse_plain(quantile.name()).value_or(0);
        if (period <= (analysis.by_recurrence ? 0 : 1) || quantile.prior().is_fixed())
            fail(quantile.where(), tr("a prior on a quantile is written `100: {{normal: [mean, sd]}}`"));
        options.quantiles.push_back({analysis.annual_period(period), quantile.prior()});
    }
    if (!priors["rain_gradex"].flag()) return;
    if (!analysis.gradex || analysis.gradex->relative_sd <= 0)
        fail(priors["rain_gradex"].where(), tr("rain_gradex needs the key `gradex`, with an uncertainty above zero"));
    options.tail_slope = slope_prior(*analysis.gradex);
}

Selection read_selection(const Setting& item, const Record& record) {
    const Selection selection{
        item["largest_per_year"].count(),
        item["threshold_m3s"].number(),
        item["peaks_per_year"].number(),
        {item["separation_hours"].number(), item["trough_ratio"].number(), item["decluster"].flag()},
        item["censor_below_m3s"].number(),
        item["grubbs_beck"].flag()};
    const Names ways{"largest_per_year", "threshold_m3s", "peaks_per_year", "censor_below_m3s"};
    if (std::ranges::any_of(ways, [&](const std::string& key) { return static_cast<bool>(item[key]); })) {
        const Setting way = item.one_of(ways);
        if (selection.grubbs_beck && (selection.several_a_year() || known(selection.censor_below_m3s)))
            fail(way.where(), tr("grubbs_beck finds its own bound among the annual maxima: remove {}", way.name()));
    }
    if (!selection.independence.decluster && (item["separation_hours"] || item["trough_ratio"]))
        fail(item["decluster"].where(), tr("`decluster: false` goes without separation_hours and trough_ratio"));
    if (record.list_threshold_stated && selection.threshold_m3s < record.listed_over_m3s)
        fail(item["threshold_m3s"].where(),
             tr("floods are listed only from {:g} m³/s up: raise this threshold", record.listed_over_m3s));
    return selection;
}

std::string usual_method(const std::string& law, const FitPlan& plan, bool hydroportail) {
    if (law.ends_with("gradex")) return plan.selection.over_threshold() ? "likelihood" : "moments_small_sample";
    return plan.law->has_shape || hydroportail ? "lmoments" : "moments";
}

Kind kind_of_fit(const std::string& law, const std::string& method, const FitPlan& plan, bool has_history) {
    if (law == "regional") return Kind::regional;
    if (law.ends_with("gradex")) return law == "gradex" ? Kind::gradex : Kind::progressive_gradex;
    if (method == "bayes") return Kind::bayes;
    // For a Pareto law over a threshold, the likelihood of the peaks is that of the process.
    const bool with_history =
        method == "likelihood" && has_history && plan.selection.over_threshold() && plan.law->family.starts_at_location;
    return method == "point_process" || with_history ? Kind::point_process : Kind::classical;
}

void check_fit(const Setting& item, const FitPlan& plan, const Analysis& analysis) {
    const std::string law = item["law"].choice();
    const Selection& selection = plan.selection;
    if (plan.kind != Kind::bayes && item["priors"]) fail(item["priors"].where(), tr("priors need `method: bayes`"));
    if (law.ends_with("gradex") && (plan.estimator == nullptr || !analysis.gradex))
        fail(item.where(), tr("the law {} needs the key `gradex` and a classical method; a Bayesian fit takes the rain "
                              "through priors.rain_gradex",
                              law));
    if (law.ends_with("gradex") && selection.largest_per_year > 1)
        fail(item["largest_per_year"].where(), tr("Gradex takes annual maxima, or peaks over a threshold"));
    if (plan.estimator != nullptr && plan.estimator->gumbel_only &&
        (!plan.law->is_gumbel_shaped() || (law.ends_with("gradex") && selection.over_threshold())))
        fail(item["method"].where(), tr("the method {} is for the laws gumbel and frechet only", plan.estimator->name));
    if (plan.kind == Kind::regional && (analysis.region.empty() || plan.estimator != &estimator_named("lmoments") ||
                                        selection.several_a_year() || selection.censors()))
        fail(item.where(), tr("the law regional needs the key `region`, and takes all the annual maxima by L-moments"));
    if (plan.kind == Kind::point_process && !selection.several_a_year())
        fail(item["method"].where(),
             tr("point_process takes several floods a year: give threshold_m3s, peaks_per_year or largest_per_year"));
    if (plan.estimator == nullptr && selection.largest_per_year > 1 && plan.law->family.starts_at_location)
        fail(item["law"].where(),
             tr("the law {} starts at a threshold: for the largest floods of each year, take gumbel or gev", law));
}

FitPlan read_fit(const Setting& item, const Analysis& analysis, bool hydroportail) {
    const std::string law = item["law"].choice();
    FitPlan plan;
    plan.id = item["id"].text();
    plan.where = item.where();
    plan.law = &law_named(law.ends_with("gradex") ? "gumbel" : (law == "regional" ? "gev" : law));
    plan.selection = read_selection(item, analysis.record);
    plan.bayes.use_history = item["use_history"].flag();
    plan.bayes.sampler = {analysis.seed, item["effective_sample"].number()};
    const std::string method = item["method"] ? item["method"].choice() : usual_method(law, plan, hydroportail);
    plan.estimator = find_named(estimators(), method);
    plan.kind = kind_of_fit(law, method, plan, plan.bayes.use_history && !analysis.record.history.empty());
    const std::string interval = hydroportail && !item["interval"] ? "percentile" : item["interval"].choice();
    plan.classical = {interval != "auto", item["bootstrap_draws"].count(), analysis.seed, interval == "percentile"};
    plan.selection.short_years = plan.estimator == nullptr;
    check_fit(item, plan, analysis);
    if (plan.kind == Kind::bayes) read_priors(item["priors"], analysis, plan);
    return plan;
}

std::vector<FitPlan> usual_fits(const Analysis& analysis, bool hydroportail) {
    const Record& record = analysis.record;
    std::vector<FitPlan> fits;
    const auto add = [&](std::string id, Kind kind, std::string_view law, std::string_view method) -> FitPlan& {
        FitPlan& plan = fits.emplace_back(
            FitPlan{std::move(id), record.where, kind, &law_named(law), find_named(estimators(), method)});
        plan.classical = {.force_bootstrap = hydroportail, .seed = analysis.seed, .plain_bootstrap = hydroportail};
        plan.bayes.sampler = {analysis.seed, 10000};
        return plan;
    };
    add("gumbel", Kind::classical, "gumbel", hydroportail ? "lmoments" : "moments");
    add("gev", Kind::classical, "gev", "lmoments");
    if (hydroportail) return fits;
    if (analysis.gradex) add("gradex", Kind::gradex, "gumbel", "moments_small_sample");
    const bool only_bayes_takes_all = !record.history.empty() || !record.realisations.empty() ||
                                      !record.rating_errors.empty() || !std::ranges::all_of(record.years, &Year::exact);
    add("bayes", Kind::bayes, "gev", "bayes").optional = !only_bayes_takes_all;
    if (!analysis.region.empty()) add("regional", Kind::regional, "gev", "lmoments").optional = true;
    const bool rain = analysis.gradex && analysis.gradex->relative_sd > 0;
    if (analysis.region.empty() && !(rain && only_bayes_takes_all)) return fits;
    FitPlan& all = add("bayes_all", Kind::bayes, "gev", "bayes");
    all.optional = true;
    all.region_prior = !analysis.region.empty();
    if (all.region_prior) all.bayes.shape = {};
    if (rain) all.bayes.tail_slope = slope_prior(*analysis.gradex);
    return fits;
}

} // namespace

bool follows_hydroportail(const Setting& root) { return root["preset"].choice() == "hydroportail"; }

void record_shape_priors(const Analysis& analysis, Yaml& resolved) {
    Yaml* fits = resolved.find("fits");
    for (std::size_t i = 0; fits != nullptr && i < fits->children.size(); ++i) {
        const FitPlan& plan = analysis.fits[i];
        Yaml* priors = fits->children[i].find("priors");
        Yaml* shape = priors != nullptr ? priors->find("shape") : nullptr;
        if (shape == nullptr || !shape->where.file.empty() || plan.kind != Kind::bayes) continue;
        if (plan.region_prior) *shape = yaml_scalar("shape", "flat");
        else if (plan.law->is_pearson()) *shape = parse_yaml("shape: {uniform: [-2, 2]}", "", "").children.front();
    }
}

std::vector<FitPlan> read_fits(const Setting& root, const Analysis& analysis) {
    if (!root["fits"]) return usual_fits(analysis, follows_hydroportail(root));
    std::vector<FitPlan> fits;
    Faults faults;
    for (const Setting& item : root["fits"].items()) {
        if (index_of(fits, item["id"].text(), &FitPlan::id) != none)
            faults.add(item.where(), tr("the fit id '{}' is repeated", item["id"].text()));
        faults.attempt([&] { fits.push_back(read_fit(item, analysis, follows_hydroportail(root))); });
    }
    faults.raise();
    return fits;
}

} // namespace gradex::input
