//! Shows that scanning takes linear time, by counting the driver's transitions and the bytes that
//! vector loops pass. The rest of direct code reads no further than the driver then does.

extern crate std;

use std::string::String;

use super::steps::STEPS;
use crate::{Lexer, Scanner};

/// Eight times the input may take nine times the steps.
fn assert_linear(unit: &str, scan: impl Fn(&str)) {
    let [short, long] = [1_000, 8_000].map(|copies| {
        STEPS.set(0);
        scan(&unit.repeat(copies));
        STEPS.get()
    });
    assert!(short >= 1_000 && long <= 9 * short, "{short} steps, and then {long}");
}

macro_rules! linear {
    ($($name:ident: $unit:literal, $($rule:meta)+;)*) => {$(
        #[test]
        fn $name() {
            linear!(@on $unit, (crate = crate), $($rule)+);
            linear!(@on $unit, (crate = crate, table), $($rule)+);
        }
    )*};
    (@on $unit:literal, $options:tt, $($rule:meta)+) => {{
        #[derive(Lexer)]
        #[lexer $options]
        enum Token { $(#[$rule])+ Any }
        assert_linear($unit, |text| assert!(Token::lexer(text).all(|item| item.is_ok())));
    }};
}

linear! {
    a_loop_that_never_ends: "a", token("a") regex("a*b");
    a_long_cycle: "a", token("a") regex("(a{20})*b");
    several_dead_ends_at_once: "abé", regex("[abé]") regex("a[^1]*1") regex("b[^2]*2") regex("(éab)+3");
    unclosed_comments: "/* ", regex("[/* ]") regex(r"(?s)/\*.*?\*/");
    dead_ends_with_tests: "a ", regex("[a ]") regex(r"(\ba )+b");
}

#[test]
fn a_long_token_in_small_pieces_is_not_scanned_again() {
    #[derive(Lexer)]
    #[lexer(crate = crate)]
    enum Token {
        #[regex("a+")]
        Run,
    }
    assert_linear("a", |text| {
        let (mut paused, mut buffer) = (Scanner::<Token>::partial(""), String::new());
        for c in text.chars() {
            buffer.push(c);
            let mut scanner = paused.resume(&buffer);
            assert!(scanner.next().is_none());
            paused = scanner.pause();
        }
    });
}
