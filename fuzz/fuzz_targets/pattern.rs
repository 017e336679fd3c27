//! Pattern → NFA → DFA → minimal DFA, each against `regex-automata`.
//!
//! An input is `t` for text or `b` for bytes, a pattern, a line break, and what to match it on.

#![no_main]

use derivant_automata_core::regular::{Dfa, Encoding, Nfa, Pattern, Syntax, determinize, minimize};
use libfuzzer_sys::fuzz_target;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

fuzz_target!(|bytes: &[u8]| {
    let Some(line_break) = bytes.iter().position(|&byte| byte == b'\n') else { return };
    let (Ok(line), haystack) = (str::from_utf8(&bytes[..line_break]), &bytes[line_break + 1..])
    else {
        return;
    };
    if let Some(regex) = line.strip_prefix('t') {
        let text = String::from_utf8_lossy(haystack);
        let starts = (0..=text.len()).filter(|&at| text.is_char_boundary(at));
        compare(regex, Encoding::Text, text.as_bytes(), starts);
    } else if let Some(regex) = line.strip_prefix('b') {
        compare(regex, Encoding::Bytes, haystack, 0..=haystack.len());
    }
});

fn compare(regex: &str, encoding: Encoding, haystack: &[u8], starts: impl Iterator<Item = usize>) {
    let pattern = match Pattern::parse(regex, Syntax::new(encoding)) {
        Ok(pattern) => pattern,
        Err(error) => return assert!(regex.get(error.range.clone()).is_some(), "{error:?}"),
    };
    // Our `$` also knows `\r\n`, on purpose.
    if regex.contains('$') && haystack.windows(2).any(|pair| pair == b"\r\n") {
        return;
    }
    let Some(oracle) = oracle(regex, encoding, pattern.is_lazy()) else { return };
    let Ok(nfa) = Nfa::from_patterns(&[pattern]) else { return };
    let Ok(subsets) = determinize(&nfa) else { return };
    let (minimal, mut cache) = (minimize(subsets.dfa()), oracle.create_cache());
    for at in starts.take(8) {
        let input = Input::new(haystack).range(at..).anchored(Anchored::Yes);
        let expected = oracle.find(&mut cache, input).map(|found| found.end());
        let run = |dfa: &Dfa| dfa.run(dfa.starts()[0], haystack, at).longest;
        let ours =
            [nfa.longest_match(&nfa.starts()[0], haystack, at), run(subsets.dfa()), run(&minimal)];
        let ends = ours.map(|found| found.map(|found| found.end));
        assert_eq!(ends, [expected; 3], "{regex:?} on \"{}\" at {at}", haystack.escape_ascii());
    }
}

/// `None` for a pattern so large that it would only slow the search.
fn oracle(regex: &str, encoding: Encoding, is_lazy: bool) -> Option<PikeVM> {
    let is_text = encoding == Encoding::Text;
    let kind = if is_lazy { MatchKind::LeftmostFirst } else { MatchKind::All };
    PikeVM::builder()
        .configure(PikeVM::config().match_kind(kind))
        .syntax(syntax::Config::new().multi_line(true).unicode(is_text).utf8(is_text))
        .thompson(thompson::Config::new().utf8(is_text).nfa_size_limit(Some(60_000)))
        .build(regex)
        .ok()
}
