package wording

// StreetLengthCaution goes with every number of people that comes from the length of streets.
const StreetLengthCaution = "In a dense city that can be ten times too low; give --people, or give --population " +
	"a free grid from WorldPop (hub.worldpop.org) or GHSL (human-settlement.emergency.copernicus.eu)."
