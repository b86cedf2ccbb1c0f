//! The requirements that a design gives no way to judge, by what it lacks or by how it is run.

use comseg_checker::{Check, Requirement as R};
use comseg_simulator::controller::{Feature, Profile};
use comseg_simulator::hdl::Simulator;

fn needs(requirement: R, feature: Feature) -> bool {
    match feature {
        Feature::Reads => requirement.check() == Check::Reads,
        Feature::Glass => matches!(requirement.check(), Check::Glass | Check::Scan | Check::Link),
        Feature::EightBitBus => [R::EightBitBus, R::BusWidthChange].contains(&requirement),
        Feature::FourBitBus => [R::FourBitBus, R::BusWidthChange].contains(&requirement),
        Feature::TallFont => requirement == R::TallFont,
        Feature::Reset => requirement == R::ResetFromAnyState,
    }
}

/// Why the requirement is not judged, whatever the pins were seen to do.
pub(crate) fn reason(requirement: R, profile: &Profile) -> Option<String> {
    if let Some(feature) = profile.lacking.iter().find(|&&feature| needs(requirement, feature)) {
        return Some(feature.lack());
    }
    let makes_oscillator = profile.system_clock.is_some();
    let reason = match requirement {
        R::IgnoredWhileBusy if makes_oscillator => "with a system clock, an operation may end between any two strobes",
        R::ClockRange if makes_oscillator => "the design makes its own oscillator",
        R::Oscillator if makes_oscillator => "it is only as true as the system clock",
        R::BusReleased if profile.hides_output_enable => "no port tells when the data lines are driven",
        R::ResetFromAnyState if profile.simulator != Simulator::Verilator => {
            "only Verilator starts a design from any state"
        }
        _ => return None,
    };
    Some(reason.into())
}
