//! `soft = Name`: checks what it names, and finds the rules of `Name` that match the keyword.

mod spellings;

use derivant_automata_core::regular::{
    self, Dfa, Nfa, RuleId, StateId, TooLarge, arbitrate_with_overrides, determinize, minimize,
};
use derivant_base::text::printable;
use proc_macro2::Ident;
use syn::ext::IdentExt;

use super::rule::{Kind, WrittenRule};
use super::{
    CheckedLexer, Produces, Rule, SoftKeywords, Spelling, Variant, VariantId, error_at, findings,
};
use crate::{Diagnostic, nearest};

/// Fills in [`Variant::soft`].
pub fn resolve(variants: &mut [Variant], written: &[WrittenRule], errors: &mut Vec<Diagnostic>) {
    let names: Vec<_> = variants.iter().map(|variant| variant.ident.unraw().to_string()).collect();
    let mut targets = Vec::new();
    for rules in written.chunk_by(|a, b| a.produces == b.produces) {
        let Produces::Token(id) = rules[0].produces else { continue };
        let Some(name) = rules.iter().find_map(|rule| rule.options.soft.as_ref()) else { continue };
        match check_agreement(rules, name).and_then(|()| find(name, id, &names)) {
            Ok(target) => {
                variants[id.0].soft = Some(target);
                targets.push((name, target));
            }
            Err(error) => errors.push(error),
        }
    }
    for (name, target) in targets {
        if let Some(further) = variants[target.0].soft {
            let error = error_at(name, format!("`{}` is itself a soft keyword", names[target.0]));
            errors.push(error.help(format!("did you mean `soft = {}`?", names[further.0])));
        }
    }
}

/// A parser sees only the variant, so it cannot treat one of its patterns differently.
fn check_agreement(rules: &[WrittenRule], name: &Ident) -> Result<(), Diagnostic> {
    let differs = |rule: &&WrittenRule| {
        !rule.is_flawed && rule.options.soft.as_ref().map(Ident::unraw) != Some(name.unraw())
    };
    let Some(other) = rules.iter().find(differs) else { return Ok(()) };
    let error = error_at(name, format!("{} does not have `soft = {name}` too", other.label))
        .note("a variant is soft in all of its patterns, or in none");
    Err(match other.kind {
        Kind::Token => error.help("give them the same `soft`, or a variant each"),
        Kind::Regex | Kind::Skip => error.help("move the regex to a variant of its own"),
    })
}

fn find(name: &Ident, keyword: VariantId, names: &[String]) -> Result<VariantId, Diagnostic> {
    const USAGE: &str = "name the variant that this keyword may also be taken as";
    let text = name.unraw().to_string();
    match names.iter().position(|known| *known == text).map(VariantId) {
        Some(id) if id == keyword => {
            Err(error_at(name, format!("`{text}` is this token itself")).help(USAGE))
        }
        Some(id) => Ok(id),
        None => {
            let error = error_at(name, format!("there is no variant `{text}`"));
            let others = names.iter().filter(|&other| *other != names[keyword.0]);
            Err(match nearest(&text, others.map(String::as_str)) {
                Some(near) => error.help(format!("did you mean `{near}`?")),
                None => error.help(USAGE),
            })
        }
    }
}

/// Groups the soft keywords by the rules that match them. No rule may have been left out.
pub fn link(
    lexer: &CheckedLexer,
    written: &[WrittenRule],
    patterns: &[regular::Rule],
    errors: &mut Vec<Diagnostic>,
) -> Vec<SoftKeywords> {
    let mut rules_of = vec![Vec::new(); lexer.variants.len()];
    for (index, rule) in written.iter().enumerate() {
        if let (Produces::Token(id), Some(option)) = (rule.produces, &rule.options.soft) {
            match matching_rules(lexer, RuleId::new(index), id, option) {
                Ok(rules) => rules_of[id.0].extend(rules),
                Err(error) => errors.push(error),
            }
        }
    }
    let mut groups: Vec<SoftKeywords> = Vec::new();
    for (index, mut rules) in rules_of.into_iter().enumerate().filter(|(_, it)| !it.is_empty()) {
        rules.sort_unstable();
        rules.dedup();
        // Without a callback, all rules of a variant do the same.
        if rules.iter().all(|&rule| lexer.rule(rule).callback.is_none()) {
            rules.truncate(1);
        }
        if let Some(group) = groups.iter_mut().find(|group| group.rules == rules) {
            group.keywords.push(VariantId(index));
            continue;
        }
        match (rules.len() > 1).then(|| chooser(lexer, &rules, patterns)).transpose() {
            Ok(chooser) => {
                groups.push(SoftKeywords { keywords: vec![VariantId(index)], rules, chooser })
            }
            Err(TooLarge { rule, limit, .. }) => {
                errors.push(findings::too_large(lexer.rule(rules[rule.index()]), limit))
            }
        }
    }
    groups
}

/// The variant that `keyword` could be made a soft keyword of, if it is a plain one.
pub fn possible_name(lexer: &CheckedLexer, keyword: VariantId) -> Option<VariantId> {
    let (dfa, variant) = (lexer.subsets.dfa(), &lexer.variants[keyword.0]);
    let mut own = lexer.rules.iter().filter(|rule| rule.produces == Produces::Token(keyword));
    let rule = own.next().filter(|_| own.next().is_none())?;
    if variant.soft.is_some() || variant.payload.is_some() || rule.callback.is_some() {
        return None;
    }
    let name = |walk: &spellings::Walk| {
        let ends = walk.ends.iter().filter(|end| rule.modes.contains(&end.mode));
        let matches =
            ends.flat_map(|end| dfa.accepted(end.state)).filter(|&&id| id != RuleId::PROBE);
        matches.map(|&id| lexer.rule(id)).find_map(|other| {
            match (other.produces, &other.spelling) {
                (Produces::Token(name), Spelling::Regex(_)) => Some(name),
                _ => None,
            }
        })
    };
    let walks = spellings::of(dfa, rule)?;
    name(walks.first()?).filter(|&first| walks.iter().all(|walk| name(walk) == Some(first)))
}

/// The rules of the keyword's name that match one of its spellings, if each spelling has one.
fn matching_rules(
    lexer: &CheckedLexer,
    keyword: RuleId,
    variant: VariantId,
    option: &Ident,
) -> Result<Vec<RuleId>, Diagnostic> {
    let (dfa, rule) = (lexer.subsets.dfa(), lexer.rule(keyword));
    let name = lexer.variants[variant.0].soft.map(Produces::Token);
    let is_of_name = |id: &RuleId| *id != RuleId::PROBE && Some(lexer.rule(*id).produces) == name;
    let Some(spellings) = spellings::of(dfa, rule) else {
        let message = format!("{} has too many spellings that other rules tell apart", rule.label);
        return Err(error_at(option, message).help("remove `ignore_case` or `soft`"));
    };
    let mut rules = Vec::new();
    for spelling in spellings {
        let ends = &spelling.ends;
        if !ends.iter().any(|end| dfa.accepted(end.state).contains(&keyword)) {
            continue;
        }
        // Best is a rule that the keyword has beaten, then one of its mode, then any other.
        let matches = ends.iter().flat_map(|end| {
            let has_lost = lexer.winner(end.state) != Some(keyword);
            let distance = (has_lost, !rule.modes.contains(&end.mode), end.mode.index());
            dfa.accepted(end.state).iter().copied().filter(is_of_name).map(move |id| (distance, id))
        });
        let Some((nearest, _)) = matches.clone().min() else {
            return Err(no_match(lexer, rule, name, option, &spelling.text));
        };
        rules.extend(matches.filter(|&(distance, _)| distance == nearest).map(|(_, id)| id));
    }
    Ok(rules)
}

fn no_match(
    lexer: &CheckedLexer,
    keyword: &Rule,
    name: Option<Produces>,
    option: &Ident,
    text: &[u8],
) -> Diagnostic {
    let shown = option.unraw();
    let is_as_written = matches!(&keyword.spelling, Spelling::Literal(written) if written == text);
    let has_except = lexer.rules.iter().any(|rule| Some(rule.produces) == name && rule.has_except);
    let help = if !is_as_written {
        format!("let `{shown}` match both cases, or remove this token's `ignore_case`")
    } else if has_except {
        format!("see whether the `except` of `{shown}` leaves it out")
    } else {
        format!("let a pattern of `{shown}` match it, or remove `soft`")
    };
    error_at(option, format!("`{shown}` does not match `{}`", printable(text)))
        .note(format!("each spelling of a soft keyword must be a text that `{shown}` could have"))
        .help(help)
}

/// The scanner that has only these rules.
fn chooser(
    lexer: &CheckedLexer,
    rules: &[RuleId],
    patterns: &[regular::Rule],
) -> Result<Dfa, TooLarge> {
    let patterns: Vec<_> = rules.iter().map(|rule| patterns[rule.index()].clone()).collect();
    let ranks: Vec<_> = rules.iter().map(|&rule| lexer.rule(rule).rank).collect();
    let all = (0..rules.len()).map(RuleId::new).collect();
    let subsets = determinize(&Nfa::new(lexer.header.encoding(), &patterns, &[all])?)?;
    let rule = |id: RuleId| lexer.rule(rules[id.index()]);
    let overrides = |a, b| rule(a).overrides(rule(b));
    let winners = arbitrate_with_overrides(subsets.dfa(), &patterns, &ranks, overrides)?.winners;
    let label = |state: StateId| winners[state.index()].map(|winner| rules[winner.index()]);
    Ok(minimize(&subsets.dfa().relabel(label)))
}
