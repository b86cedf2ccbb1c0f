//! Published drivers, unchanged, against the library.

use comseg::{CauseKind, Hertz, Lcd, Line, Picoseconds, PinMap, Rule, Setup};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::{ErrorKind, I2c, NoAcknowledgeSource};
use i2c_character_display::{CharacterDisplayPCF8574T, LcdDisplayType};
use liquid_crystal::{BusBits, LCD16X2, LiquidCrystal, Parallel, SendType};

fn liquid_crystal_says_hello(setup: &Setup, pin_cost: Picoseconds) -> Lcd {
    let lcd = Lcd::new(setup).unwrap();
    lcd.set_pin_cost(pin_cost);
    let [d4, d5, d6, d7, rs, e, e2] =
        [Line::D4, Line::D5, Line::D6, Line::D7, Line::Rs, Line::E, Line::E2].map(|line| lcd.pin(line));
    let mut pins = Parallel::new(d4, d5, d6, d7, rs, e, e2);
    let mut driver = LiquidCrystal::new(&mut pins, BusBits::Bus4Bits, LCD16X2);
    driver.begin(&mut lcd.delay());
    driver.write(&mut lcd.delay(), SendType::Text("Hello"));
    driver.set_cursor(&mut lcd.delay(), 1, 2).write(&mut lcd.delay(), SendType::Text("world"));
    lcd
}

#[test]
fn liquid_crystal_works_on_a_slow_microcontroller() {
    let lcd = liquid_crystal_says_hello(&Setup::new("16x2").unwrap(), Picoseconds::us(2));
    assert_eq!(lcd.screen(), ["Hello", "  world"]);
    assert_eq!(lcd.violations(), []);
    // After data come 2 µs, 21 pin writes and 1 µs: 45 µs for an operation of 43 µs at 270 kHz.
    assert_eq!(lcd.min_fosc(), Some(Hertz(270_000 * 43 / 45)));
}

/// It waits 2 µs after a data write, and leaves the rest to the time that its pins take.
#[test]
fn liquid_crystal_outruns_the_chip_on_a_fast_microcontroller_or_a_slow_module() {
    let usual = Setup::new("16x2").unwrap();
    for (setup, pin_cost) in [(usual.clone(), Picoseconds::ns(100)), (usual.fosc(Hertz::khz(190)), Picoseconds::us(2))]
    {
        let lcd = liquid_crystal_says_hello(&setup, pin_cost);
        assert!(lcd.broken_rules().contains(&Rule::Busy));
        assert_ne!(lcd.screen(), ["Hello", "  world"]);
    }
}

#[test]
fn i2c_character_display_prints_and_reads_back_but_does_not_wait_for_its_clear() {
    let lcd = Lcd::new(&Setup::new("dsp-1165").unwrap()).unwrap();
    let mut driver = CharacterDisplayPCF8574T::new_with_address(lcd.i2c(), 0x3F, LcdDisplayType::Lcd20x4, lcd.delay());
    lcd.delay().delay_ms(50);
    assert!(driver.init().is_ok());
    lcd.delay().delay_ms(2);
    assert!(
        driver.set_cursor(3, 2).and_then(|driver| driver.print("I2C")?.show_cursor(true)?.backlight(false)).is_ok()
    );
    assert_eq!(lcd.screen(), ["", "", "   I2C", ""]);
    assert_eq!((lcd.cursor(), lcd.backlight()), (Some((2, 6)), false));
    assert_eq!(driver.read_address_counter().ok(), Some(0x14 + 6));
    let busy = lcd.violations().into_iter().find(|violation| violation.rule == Rule::Busy).unwrap();
    assert!(busy.message.contains("Clear needs 1.53 ms"), "{busy}");
    // It raises E in the same byte that changes RS.
    assert!(lcd.broken_rules().contains(&Rule::AddressSetup));
}

#[test]
fn i2c_character_display_leaves_the_power_on_wait_to_its_caller() {
    let lcd = Lcd::new(&Setup::new("16x2").unwrap().backpack(0x27, PinMap::Common).unwrap()).unwrap();
    assert!(CharacterDisplayPCF8574T::new(lcd.i2c(), LcdDisplayType::Lcd16x2, lcd.delay()).init().is_ok());
    assert!(lcd.broken_rules().contains(&Rule::PowerOnWait));
}

#[test]
fn another_address_is_not_acknowledged() {
    let lcd = Lcd::new(&Setup::new("dsp-1165").unwrap()).unwrap();
    assert_eq!(lcd.i2c().write(0x27, &[0]), Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address)));
    assert_eq!(lcd.broken_rules(), [Rule::I2cNack]);
}

#[test]
fn an_open_drain_pin_reads_the_busy_flag() {
    let lcd = Lcd::new(&Setup::new("16x2").unwrap()).unwrap();
    let (mut d7, mut rw, mut e) = (lcd.open_drain_pin(Line::D7), lcd.pin(Line::Rw), lcd.pin(Line::E));
    lcd.delay().delay_ms(30);
    // With DB7 low and the other lines open this is 0x7F, which takes ten clocks.
    (d7.set_low(), e.set_high(), e.set_low(), d7.set_high(), rw.set_high(), e.set_high()).0.unwrap();
    assert_eq!(d7.is_high(), Ok(true));
    lcd.delay().delay_us(40);
    assert_eq!(d7.is_high(), Ok(false));
    assert_eq!(lcd.now(), Picoseconds::us(30_000 + 40 + 8));
}

#[test]
fn dots_are_those_of_the_glyph() {
    let lcd = liquid_crystal_says_hello(&Setup::new("16x2").unwrap(), Picoseconds::us(2));
    assert_eq!(lcd.dots(0, 0), [0x11, 0x11, 0x11, 0x1F, 0x11, 0x11, 0x11, 0x00]);
}

fn on_a_backpack() -> Lcd {
    let lcd = Lcd::new(&"16x2 backpack=0x27".parse().unwrap()).unwrap();
    lcd.delay().delay_ms(50);
    lcd
}

fn hd44780_driver_says_hello(setup: &str) -> Lcd {
    let lcd = Lcd::new(&setup.parse().unwrap()).unwrap();
    let [rs, e, d4, d5, d6, d7] = [Line::Rs, Line::E, Line::D4, Line::D5, Line::D6, Line::D7].map(|line| lcd.pin(line));
    let mut driver = hd44780_driver::HD44780::new_4bit(rs, e, d4, d5, d6, d7, &mut lcd.delay()).unwrap();
    driver.write_str("Hello", &mut lcd.delay()).unwrap();
    lcd
}

/// It waits 15 ms after power-on, and 2 ms between its first two nibbles.
#[test]
fn hd44780_driver_suits_hitachis_chip_and_starts_too_soon_for_sitronixs() {
    let lcd = hd44780_driver_says_hello("16x2 chip=hd44780u");
    assert_eq!((lcd.screen(), lcd.broken_rules()), (vec!["Hello".into(), String::new()], vec![Rule::InitWait]));
    let lcd = hd44780_driver_says_hello("16x2 chip=st7066u");
    assert!(lcd.broken_rules().contains(&Rule::PowerOnWait) && lcd.screen()[0] != "Hello");
}

#[test]
fn hd44780_driver_works_through_a_backpack_and_the_library_gives_causes() {
    let lcd = on_a_backpack();
    let mut driver = hd44780_driver::HD44780::new_i2c(lcd.i2c(), 0x27, &mut lcd.delay()).unwrap();
    driver.write_str("Hello", &mut lcd.delay()).unwrap();
    assert_eq!((lcd.screen()[0].as_str(), lcd.causes()), ("Hello", vec![]));
    driver.set_display(hd44780_driver::Display::Off, &mut lcd.delay()).unwrap();
    assert_eq!(
        (lcd.causes()[0].kind, lcd.causes()[0].screen.clone()),
        (CauseKind::DisplayOff, Some(vec!["Hello".into(), String::new()]))
    );
}

#[test]
fn async_traits_take_simulated_time() {
    let lcd = on_a_backpack();
    let task = std::pin::pin!(async {
        embedded_hal_async::delay::DelayNs::delay_ms(&mut lcd.delay(), 7).await;
        embedded_hal_async::i2c::I2c::write(&mut lcd.i2c(), 0x27, &[0x00]).await
    });
    assert_eq!(
        task.poll(&mut std::task::Context::from_waker(std::task::Waker::noop())),
        std::task::Poll::Ready(Ok(()))
    );
    // A start, two bytes of nine clocks and a stop, at 100 kHz.
    assert_eq!((lcd.now(), lcd.backlight()), (Picoseconds::us(57_200), false));
}

#[test]
fn a_write_after_an_empty_read_arrives() {
    let lcd = on_a_backpack();
    assert_eq!(
        (lcd.i2c().write(0x27, &[0x08]), lcd.i2c().read(0x27, &mut []), lcd.i2c().write(0x27, &[0x00])),
        (Ok(()), Ok(()), Ok(()))
    );
    assert!(!lcd.backlight());
}

/// Shifted left, 0xA7 would go out as 0x27.
#[test]
fn an_address_of_eight_bits_is_not_acknowledged() {
    let lcd = on_a_backpack();
    assert_eq!(lcd.i2c().write(0xA7, &[0x00]), Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address)));
    assert_eq!((lcd.backlight(), lcd.broken_rules()), (true, vec![Rule::I2cNack]));
}

/// Each step is a wait in nanoseconds, and then E, R/W and the data.
#[rstest::rstest]
#[case::e_width(&[(0, false, false, 1), (1000, true, false, 1), (100, false, false, 1)], Rule::EWidth, [1000, 100, 230])]
#[case::data_setup(&[(0, true, false, 1), (900, true, false, 2), (30, false, false, 2)], Rule::DataSetup, [900, 30, 80])]
#[case::data_hold(&[(0, true, false, 1), (900, false, false, 1), (4, false, false, 2)], Rule::DataHold, [900, 4, 10])]
#[case::read_delay(&[(0, false, true, 0), (700, true, true, 0), (50, true, true, 0), (900, false, true, 0)], Rule::ReadDelay, [700, 50, 120])]
#[case::busy(&[(0, true, false, 2), (500, false, false, 2), (500, true, false, 2), (500, false, false, 2)], Rule::Busy, [500, 1000, 1_530_000])]
fn a_shortfall_tells_when_its_interval_began(
    #[case] steps: &[(u64, bool, bool, u8)],
    #[case] rule: Rule,
    #[case] ns: [u64; 3],
) {
    let lcd = Lcd::new(&Setup::new("16x2").unwrap()).unwrap();
    lcd.delay().delay_ms(100);
    for &(wait, e, rw, db) in steps {
        lcd.advance_to(lcd.now() + Picoseconds::ns(wait)).unwrap();
        lcd.set_pins(comseg::HostPins { e, rw, db, driven: if rw { 0 } else { 0xFF }, ..Default::default() });
        if wait == 50 {
            lcd.read_data();
        }
    }
    let short = lcd.violations().iter().find(|violation| violation.rule == rule).unwrap().shortfall.unwrap();
    assert_eq!(
        [short.start_s - 0.1, short.measured_s, short.limit_s].map(|seconds| (seconds * 1e9).round() as u64),
        ns
    );
}

/// Its datasheet asks for no setup time, where the S6A0069's asks for 40 ns.
#[test]
fn an_st7066u_lets_a_backpack_move_rs_as_e_rises() {
    for (chip, rules) in [("st7066u", vec![]), ("s6a0069", vec![Rule::AddressSetup])] {
        let lcd = Lcd::new(&format!("16x2 backpack=0x27 chip={chip}").parse().unwrap()).unwrap();
        lcd.delay().delay_ms(50);
        lcd.i2c().write(0x27, &[0x38, 0x3C, 0x38, 0x4D, 0x49]).unwrap();
        assert_eq!(
            lcd.broken_rules().into_iter().filter(|rule| *rule == Rule::AddressSetup).collect::<Vec<_>>(),
            rules
        );
    }
}

#[test]
fn a_backlight_chip_answers_and_other_addresses_are_left_alone() {
    let lcd = Lcd::new(&Setup::new("grove-16x2").unwrap()).unwrap();
    lcd.delay().delay_ms(50);
    let answers = [0x30, 0x62].map(|address| lcd.i2c().write(address, &[0x00, 0x00]).is_ok());
    lcd.i2c().write(0x3E, &[0x80, 0x28, 0x80, 0x0C, 0x40, b'H', b'i']).unwrap();
    assert_eq!((answers, lcd.screen(), lcd.violations()), ([false, true], vec!["Hi".into(), String::new()], vec![]));
}

#[test]
fn an_st7032_on_spi_is_blank_after_its_supply_has_been_off() {
    let lcd = Lcd::new(&"aqm1602 bus=spi".parse().unwrap()).unwrap();
    lcd.delay().delay_ms(40);
    for (rs, byte) in [0x39, 0x70, 0x56, 0x6C, 0x0C].map(|byte| (false, byte)).into_iter().chain([(true, b'a')]) {
        lcd.pin(Line::Rs).set_state(rs.into()).unwrap();
        embedded_hal::spi::SpiDevice::write(&mut lcd.spi(), &[byte]).unwrap();
        lcd.delay().delay_us(30);
    }
    assert_eq!(lcd.screen(), ["a", ""]);
    lcd.set_power(false);
    assert_eq!(lcd.screen(), ["", ""]);
    lcd.delay().delay_us(900);
    lcd.set_power(true);
    assert_eq!((lcd.causes()[0].kind, lcd.broken_rules()), (CauseKind::BrownOut, vec![Rule::UnknownState]));
}

#[test]
fn the_keys_of_an_expander_may_come_in_any_order() {
    for keys in ["backpack=0x21 expander=mcp23008", "expander=mcp23008 backpack=0x21"] {
        let lcd = Lcd::new(&format!("16x2 {keys}").parse().unwrap()).unwrap();
        // IPOL is 0 after reset. A PCF8574 would have taken the 1 for its port.
        let mut ipol = [0xAA];
        lcd.i2c().write_read(0x21, &[0x01], &mut ipol).unwrap();
        assert_eq!(ipol, [0x00]);
    }
}
