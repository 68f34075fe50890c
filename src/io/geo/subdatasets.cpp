#include "io/geo/subdatasets.hpp"

#include <algorithm>

namespace brownian::geo {
namespace {

/// Lower is likelier to hold heights.
int rankOf(const Subdataset& subdataset) {
  const std::string name = lowerCase(subdataset.name);
  const std::vector<std::string_view> words = split(name, "/_-. ");
  const auto hasWordOf = [&](std::string_view list) {
    return std::ranges::any_of(words, [&](std::string_view word) { return isOneOf(word, list); });
  };
  if (hasWordOf("bnds bounds lat lon latitude longitude mask error uncertainty")) return 3;
  if (!hasWordOf("z h elev elevation height altitude topo topography orog dem dtm dsm surface bathymetry depth band1"))
    return 2;
  return words.size() == 1 ? 0 : 1;
}

}  // namespace

std::vector<Subdataset> subdatasetsOf(gdal::Handle dataset) {
  std::vector<Subdataset> all;
  for (gdal::Names item = gdal::metadata(dataset, "SUBDATASETS"); item != nullptr && *item != nullptr; ++item) {
    const std::string text = *item, key = fmt::format("SUBDATASET_{}_NAME=", all.size() + 1);
    if (text.starts_with(key)) all.push_back({text.substr(text.rfind(':') + 1), text.substr(key.size())});
  }
  return all;
}

Subdataset chooseSubdataset(const InputFile& file, const std::vector<Subdataset>& all, const std::string& band,
                            Notes& notes) {
  if (const auto named = std::ranges::find(all, band, &Subdataset::name); named != all.end()) return *named;
  constexpr std::size_t kMostListed = 12;
  std::vector<std::string> names;
  for (std::size_t i = 0; i < std::min(all.size(), kMostListed); ++i) names.push_back(inQuotes(all[i].name));
  if (all.size() > kMostListed) names.emplace_back("another that gdalinfo lists");
  if (!band.empty() && !parseNumber(band))
    file.refuse(fmt::format("it has no grid named {}; give --band {}", inQuotes(band), listOfChoices(names)));
  const Subdataset& likeliest = *std::ranges::min_element(all, {}, rankOf);
  notes.push_back(fmt::format("Read {}, one of {} grids in the file; --band picks {}.", inQuotes(likeliest.name),
                              all.size(), listOfChoices(names)));
  return likeliest;
}

}  // namespace brownian::geo
