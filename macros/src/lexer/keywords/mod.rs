//! Takes keywords out of the DFA.
//!
//! A keyword is a `#[token]` whose text some regex, its host, matches too. Its accepting states are
//! relabelled as the host's, so that minimisation merges their paths into the host's loop. After the
//! host has won, a perfect hash of the text gives the keyword back.

mod hash;

use derivant_automata_core::regular::{Case, Dfa, Encoding, RuleId, StateId, minimize};
use derivant_base::text::ODD_LETTERS;
use derivant_frontend::lexer::{CheckedLexer, Rule, Spelling};

pub use hash::{Keyword, PerfectHash};

/// A regex, and the keywords that are looked up when it wins.
pub struct Host {
    pub rule: RuleId,
    pub table: PerfectHash,
}

/// The minimal DFA without the keywords, and where to find them instead.
pub fn extract(lexer: &CheckedLexer) -> (Dfa, Vec<Host>) {
    let mut guests: Vec<Vec<Keyword>> = vec![Vec::new(); lexer.rules.len()];
    for id in (0..lexer.rules.len()).map(RuleId::new) {
        if let Some(keyword) = Keyword::new(id, lexer.rule(id))
            && let Some(host) = find_host(lexer, &keyword)
        {
            guests[host.index()].push(keyword);
        }
    }
    let encoding = lexer.subsets().dfa().alphabet().encoding();
    let host = |(index, keywords)| {
        Some(Host { rule: RuleId::new(index), table: PerfectHash::search(keywords, encoding)? })
    };
    let hosts: Vec<Host> = guests.into_iter().enumerate().filter_map(host).collect();
    let mut host_of = vec![None; lexer.rules.len()];
    for host in &hosts {
        host.table.keywords().iter().for_each(|k| host_of[k.rule.index()] = Some(host.rule));
    }
    let subsets = lexer.subsets().dfa();
    let label = |state| {
        let winner = lexer.winner(state)?;
        let host = host_of[winner.index()].filter(|host| subsets.accepted(state).contains(host));
        host.or(Some(winner))
    };
    (minimize(&subsets.relabel(label)), hosts)
}

/// The regex that would best take the keyword's text, if a lookup after it can never be wrong.
fn find_host(lexer: &CheckedLexer, keyword: &Keyword) -> Option<RuleId> {
    let dfa = lexer.subsets().dfa();
    let ends = ends(dfa, keyword);
    let own_modes = &lexer.rule(keyword.rule).modes;
    let can_host = |rule: &Rule| {
        matches!(rule.spelling, Spelling::Regex(_))
            && rule.modes.iter().all(|mode| own_modes.contains(mode))
    };
    // The lookup gives the keyword for each of its spellings, wherever the host has won.
    let would_err = |host: &RuleId| ends.iter().any(|&end| lexer.winner(end) == Some(*host));
    let won = ends.iter().filter(|&&end| lexer.winner(end) == Some(keyword.rule));
    won.flat_map(|&end| dfa.accepted(end))
        .filter(|&host| can_host(lexer.rule(*host)) && !would_err(host))
        .max_by_key(|&&host| lexer.rule(host).rank)
        .copied()
}

/// The states that the spellings of a keyword lead to.
fn ends(dfa: &Dfa, keyword: &Keyword) -> Vec<StateId> {
    let mut ends = dfa.past_tests(dfa.starts().to_vec());
    let (mut rest, encoding) = (&keyword.text[..], dfa.alphabet().encoding());
    while let Some((symbol, length)) = encoding.first(rest) {
        let mut spellings = vec![symbol];
        if keyword.case != Case::Exact && rest[0].is_ascii_alphabetic() {
            spellings.push(symbol ^ 0x20);
            let odd =
                ODD_LETTERS.iter().filter(|(_, letter)| letter.eq_ignore_ascii_case(&rest[0]));
            if keyword.case == Case::Any && encoding == Encoding::Text {
                spellings.extend(odd.map(|&(odd, _)| u32::from(odd)));
            }
        }
        let step = |end: StateId, symbol: u32| dfa.next(end, dfa.alphabet().class_of(symbol));
        let next = ends.iter().flat_map(|&end| spellings.iter().map(move |&s| step(end, s)));
        ends = dfa.past_tests(next.collect());
        rest = &rest[length..];
    }
    ends
}
