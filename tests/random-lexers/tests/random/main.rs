//! For each random lexer: brute force checks the interpreter, and every kind of generated scanner
//! must give what the interpreter gives.

mod matcher;
mod oracle;

use derivant::LexErrorKind;
use derivant_frontend::lexer::{CheckedLexer, Outcome, ScanError, Step, check};
use derivant_random_lexers::spec::{Kind, Spec};
use derivant_random_lexers::{Compiled, Item, LEXERS};
use fastrand::Rng;

const PIECES: &[&str] = &[
    "a", "b", "a", "b", "s", "0", " ", " ", "\n", "\r\n", "\r", "é", "€", "𝄞", "A", "É", "ſ", "z",
    "\0", "<", "=", ".", "(",
];

/// Mostly short inputs, and some with runs that cross several vector blocks.
fn random_input(rng: &mut Rng, spec: &Spec, samples: &[String]) -> Vec<u8> {
    let length = if rng.bool() { rng.usize(..20) } else { rng.usize(20..90) };
    let mut input = Vec::new();
    while input.len() < length {
        let piece = PIECES[rng.usize(..PIECES.len())];
        let sample = rng.choice(samples).map_or("", String::as_str);
        match rng.u8(..16) {
            0 => input.extend(piece.repeat(rng.usize(..45)).bytes()),
            1 => input.extend(format!("{piece}{sample}").repeat(rng.usize(..20)).bytes()),
            2 if spec.bytes => input.push(rng.u8(0x80..)),
            3 => input.extend(sample.to_uppercase().bytes()),
            4 => input.extend(sample.replace('s', "ſ").bytes()),
            5..9 => input.extend(sample.bytes()),
            _ => input.extend(piece.bytes()),
        }
    }
    input
}

fn for_each_case(inputs: usize, test: impl Fn(&Compiled, &Spec, &CheckedLexer, Vec<Vec<u8>>)) {
    for compiled in LEXERS {
        let spec = Spec::random(compiled.seed);
        let source = syn::parse_str(&spec.to_enum("Token")).expect("the enum is Rust");
        let lexer = check(&source).unwrap_or_else(|_| panic!("the build script checked it"));
        let mut samples: Vec<_> =
            lexer.vocabulary().tokens.into_iter().flat_map(|t| t.sample).collect();
        let tokens = spec.rules.iter().filter(|rule| rule.kind == Kind::Token);
        samples.extend(tokens.map(|rule| format!("{} ", rule.pattern)));
        let mut rng = Rng::with_seed(compiled.seed);
        let inputs = (0..inputs).map(|_| random_input(&mut rng, &spec, &samples)).collect();
        test(compiled, &spec, &lexer, inputs);
    }
}

fn describe(spec: &Spec, input: &[u8]) -> String {
    format!("on \"{}\" with\n{}", input.escape_ascii(), spec.to_enum("Token"))
}

fn items(steps: impl Iterator<Item = Step>) -> Vec<Item> {
    let item = |step: Step| {
        let kind = match step.outcome {
            Outcome::Skip => return None,
            Outcome::Token(variant) => Ok(variant.0 as u16),
            Outcome::Error(ScanError::NoMatch) => Err(LexErrorKind::NoMatch),
            Outcome::Error(ScanError::NothingToPop) => Err(LexErrorKind::NothingToPop),
            Outcome::Error(ScanError::TooDeep) => Err(LexErrorKind::TooDeep),
            Outcome::Error(ScanError::Unclosed) => Err(LexErrorKind::Unclosed),
            Outcome::Error(ScanError::Indentation(fault)) => {
                Err(LexErrorKind::__of_indentation(fault))
            }
        };
        Some((kind, step.span))
    };
    steps.filter_map(item).collect()
}

#[test]
fn the_interpreter_agrees_with_brute_force() {
    for_each_case(12, |_, spec, lexer, inputs| {
        let oracle = oracle::Oracle::new(spec);
        for input in inputs {
            let steps: Vec<Step> = lexer.interpret(&input).collect();
            if let Err(fault) = oracle.check(&input, &steps) {
                panic!("{fault} {}", describe(spec, &input));
            }
        }
    });
}

#[test]
fn both_back_ends_agree_with_the_interpreter() {
    for_each_case(100, |compiled, spec, lexer, inputs| {
        for (index, mut input) in inputs.into_iter().enumerate() {
            if index % 10 == 9 {
                input.splice(0..0, "\u{FEFF}".bytes());
            }
            let expected = items(lexer.interpret(&input));
            assert_eq!((compiled.direct)(&input), expected, "direct {}", describe(spec, &input));
            assert_eq!((compiled.table)(&input), expected, "table {}", describe(spec, &input));
        }
    });
}

/// Tiles need a window of input, and take over again after whatever the direct code has scanned.
#[test]
fn long_inputs_scan_alike_wherever_they_end_in_a_window() {
    for_each_case(24, |compiled, spec, _, inputs| {
        for input in inputs.chunks(8).map(|pieces| pieces.join(&b' ')) {
            for end in (0..=input.len()).rev().take(80) {
                let input = &input[..end];
                if spec.bytes || str::from_utf8(input).is_ok() {
                    let (direct, table) = ((compiled.direct)(input), (compiled.table)(input));
                    assert_eq!(direct, table, "{}", describe(spec, input));
                }
            }
        }
    });
}

#[test]
fn passing_blanks_changes_no_token() {
    let lexers_with_blanks = std::cell::Cell::new(0);
    for_each_case(60, |compiled, spec, _, inputs| {
        let mut passed = 0;
        for input in inputs {
            let (items, blanks) = (compiled.fused)(&input);
            assert_eq!(items, (compiled.direct)(&input), "{}", describe(spec, &input));
            passed += blanks;
        }
        lexers_with_blanks.update(|count| count + usize::from(passed > 0));
    });
    assert!(lexers_with_blanks.get() >= 10, "{lexers_with_blanks:?}");
}

/// Gives out its input in pieces of random lengths.
struct Trickle<'a> {
    rest: &'a [u8],
    longest: usize,
    rng: Rng,
}

impl std::io::Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let length = self.rng.usize(1..=self.longest).min(buffer.len());
        self.rest.read(&mut buffer[..length])
    }
}

#[test]
fn wherever_the_input_is_cut_the_tokens_are_the_same() {
    for_each_case(40, |compiled, spec, _, inputs| {
        for (seed, mut input) in (0..).zip(inputs) {
            if seed % 5 == 4 {
                input.splice(0..0, "\u{FEFF}\u{FEFF}".bytes());
            }
            let expected = (compiled.direct)(&input);
            for longest in [1, 5, 60] {
                let mut reader = Trickle { rest: &input, longest, rng: Rng::with_seed(seed) };
                assert_eq!((compiled.read)(&mut reader), expected, "{}", describe(spec, &input));
            }
        }
    });
}

#[test]
fn a_sample_scans_as_its_token() {
    for_each_case(0, |compiled, spec, lexer, _| {
        if spec.bytes || spec.mode_count > 1 || lexer.rules.iter().any(|r| r.rank.has_context) {
            return;
        }
        for (kind, token) in (0..).zip(lexer.vocabulary().tokens) {
            assert_eq!(token.sample.is_none(), token.variant == "Unused");
            if let Some(sample) = token.sample.map(String::into_bytes) {
                let expected = [(Ok(kind), 0..sample.len())];
                assert_eq!((compiled.direct)(&sample), expected, "{}", describe(spec, &sample));
            }
        }
    });
}
