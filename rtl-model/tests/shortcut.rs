//! The short cuts must leave exactly the state that single steps do.

use comseg_model::{BusPins, Chip, Chipset, Device, Edges, Module, Rom, Variant, Waveform};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

#[derive(Clone, Debug)]
enum Action {
    Write { rs: bool, byte: u8 },
    Read { rs: bool },
    Reset(bool),
    Wait(u64),
    WaitForChange(u64),
}

fn action() -> impl Strategy<Value = Action> {
    let instruction = |bytes: &'static [u8]| select(bytes).prop_map(|byte| Action::Write { rs: false, byte });
    prop_oneof![
        6 => any::<u8>().prop_map(|byte| Action::Write { rs: true, byte }),
        2 => any::<u8>().prop_map(|byte| Action::Write { rs: false, byte }),
        2 => instruction(&[0x30, 0x34, 0x38]),
        3 => instruction(&[0x0F, 0x0D, 0x0E, 0x01, 0x18, 0x80]),
        1 => any::<bool>().prop_map(|rs| Action::Read { rs }),
        1 => prop::bool::weighted(0.2).prop_map(Action::Reset),
        12 => (0..60u64).prop_map(Action::Wait),
        4 => (0..3_000u64).prop_map(Action::Wait),
        3 => (0..60_000u64).prop_map(Action::Wait),
        // A blink phase is about 200 000 edges.
        1 => (150_000..450_000u64).prop_map(Action::Wait),
        2 => (1..1_000u64).prop_map(Action::WaitForChange),
    ]
}

fn chipset() -> impl Strategy<Value = Chipset> {
    let options = (select(Waveform::ALL), select(Rom::ALL), prop::bool::weighted(0.1));
    (0..Module::ALL.len(), 0..Chip::ALL.len(), options).prop_map(|(module, chip, (waveform, rom, broken))| {
        let (module, chip) = (&Module::ALL[module], &Chip::ALL[chip]);
        let mut variant = Variant::of(if module.fits(chip) { chip } else { module.chip });
        (variant.waveform, variant.rom) = (waveform, rom);
        let mut chipset = Chipset::new(variant, module);
        if broken {
            chipset.break_d_line();
        }
        chipset
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(44780), failure_persistence: None, ..Default::default() })]

    #[test]
    fn advancing_equals_single_steps(start in chipset(), warm in prop::bool::weighted(0.9), actions in prop::collection::vec(action(), 1..90)) {
        let (mut fast, mut plain) = (start.clone(), start);
        let mut pins = BusPins::default();
        let blinking = [Action::Wait(22_000), Action::Write { rs: false, byte: 0x0F }, Action::Wait(30)];
        for action in blinking.into_iter().filter(|_| warm).chain(actions) {
            let mut strobes = false;
            match action {
                Action::Write { rs, byte } => (pins.rs, pins.rw, pins.db, strobes) = (rs, false, byte, true),
                Action::Read { rs } => (pins.rs, pins.rw, strobes) = (rs, true, true),
                Action::Reset(low) => pins.reset = low,
                Action::Wait(edges) => {
                    fast.advance(Edges(edges));
                    (0..edges).for_each(|_| plain.step());
                }
                Action::WaitForChange(limit) => {
                    let before = plain.drive();
                    let taken = fast.advance_to_change(Edges(limit)).0;
                    prop_assert!((1..=limit).contains(&taken));
                    for _ in 0..taken {
                        prop_assert_eq!(plain.drive(), before);
                        plain.step();
                    }
                }
            }
            for e in [strobes, false] {
                pins.e = e;
                fast.set_bus(pins);
                plain.set_bus(pins);
            }
            prop_assert_eq!(&fast, &plain);
        }
    }
}
