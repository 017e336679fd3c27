//! `generate`: random inputs. Each is scanned and parsed before it is given out, because a
//! derivation knows nothing of precedence, `greedy` or the longest match.

mod lines;
mod spelling;

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{Analysis, Grammar, Item, Meaning, Plain};
use derivant_automata_core::textbook::{Sentences, expand};
use derivant_base::DEFAULT_MAX_DEPTH;
use derivant_base::recogniser::Budget;
use derivant_frontend::grammar::Model;
use derivant_frontend::lexer::{CheckedLexer, Produces, VariantId};
use fastrand::Rng;
use serde_json::json;

use crate::args::Generate;
use crate::console::Console;
use crate::finding::Finding;
use crate::input::unwritable;
use crate::parse::caveats;
use crate::scan::{Kind, Tokenizer};
use crate::subject::Subject;
use crate::{Answer, Outcome};
use spelling::Speller;

/// How many derivations are tried for one input. The later ones are ever shorter.
const ATTEMPTS: usize = 500;

/// How many plain names there are for each soft keyword that stands as one.
const NAMES_FOR_A_KEYWORD: usize = 3;

struct Generator<'a> {
    subject: &'a Subject,
    /// `None` for a `.bnf` file that is not LL, where every derivation counts.
    analysis: Option<&'a Analysis>,
    sentences: Sentences<'a>,
    speller: Option<Speller<'a>>,
    rng: Rng,
}

pub fn run(args: &Generate, console: &mut Console) -> Outcome {
    let subject = Subject::open(&args.source, &args.hints)?;
    let analysis = match &subject {
        Subject::Rust(..) => Some(subject.check()?),
        Subject::Bnf(_) => Analysis::new(subject.grammar()).ok().filter(Analysis::is_deterministic),
    };
    let mut plain = subject.plain()?;
    let speller = match &subject {
        Subject::Bnf(_) => None,
        Subject::Rust(linked, _) => {
            leave_out_conversions(&mut plain.grammar, &linked.model);
            weigh_names(&mut plain, &linked.lexicon.lexer);
            Some(Speller::new(&linked.lexicon.lexer))
        }
    };
    let bnf = &expand(&plain.grammar).to_bnf();
    let start = subject.grammar().start;
    let failure = |message: &str| {
        vec![Finding::error(
            subject.rule_site(start),
            format!("{message} `{}`", subject.rule_name(start)),
        )]
    };
    let sentences =
        Sentences::new(bnf).ok_or_else(|| failure("no finite input of a usable length matches"))?;
    caveats(&subject).for_each(|caveat| console.tell(&caveat));
    if analysis.is_none() {
        console.tell(&Finding::remark("the grammar is not LL, so parse these with `--backtrack`"));
    }
    let rng = Rng::with_seed(args.seed);
    let mut generator =
        Generator { subject: &subject, analysis: analysis.as_ref(), sentences, speller, rng };
    let inputs = (0..args.count).map(|_| {
        generator
            .input(args.size as usize)
            .ok_or_else(|| failure("found no text that both scans and parses as").into())
    });
    write(args, inputs, console).map(|()| Answer::Yes)
}

/// A `with` function may refuse random text, so the groups that it reads are left out where they can be.
fn leave_out_conversions(grammar: &mut Grammar, model: &Model) {
    fn prune(items: &mut [Item], is_converted: &dyn Fn(&Item) -> bool) {
        for item in items {
            match item {
                Item::Choice(branches) => {
                    if !branches.iter().all(|branch| branch.iter().any(is_converted)) {
                        branches.retain(|branch| !branch.iter().any(is_converted));
                    }
                    branches.iter_mut().for_each(|branch| prune(branch, is_converted));
                }
                Item::Repeat(repeat) => prune(&mut repeat.body, is_converted),
                Item::Atom(..) | Item::Mark(_) => {}
            }
        }
    }
    let is_converted =
        |item: &Item| matches!(*item, Item::Atom(_, Some(slot)) if model.is_converted(slot));
    let alternatives = grammar.rules.iter_mut().flat_map(|rule| &mut rule.alternatives);
    alternatives.for_each(|alternative| prune(&mut alternative.items, &is_converted));
}

/// Makes most names plain ones, however many soft keywords there are. A callback may refuse a
/// keyword's text, so a name that has one is never a keyword.
fn weigh_names(plain: &mut Plain, lexer: &CheckedLexer) {
    for (rule, meaning) in plain.grammar.rules.iter_mut().zip(&plain.meanings) {
        let Meaning::Name(name, keywords) = meaning else { continue };
        let produces = Produces::Token(VariantId(name.index()));
        if lexer.rules.iter().any(|it| it.produces == produces && it.callback.is_some()) {
            rule.alternatives.truncate(1);
        } else {
            let count = keywords.len() * (1 + NAMES_FOR_A_KEYWORD);
            rule.alternatives.resize(count, rule.alternatives[0].clone());
        }
    }
}

fn write(
    args: &Generate,
    inputs: impl Iterator<Item = Outcome<Vec<u8>>>,
    console: &mut Console,
) -> Outcome<()> {
    if args.format.json {
        let value = |input: Vec<u8>| {
            str::from_utf8(&input).map_or_else(|_| json!(input), |text| json!(text))
        };
        let inputs = inputs.map(|input| input.map(value)).collect::<Outcome<Vec<_>>>()?;
        console.line(json!({ "ok": true, "inputs": inputs }));
    } else if let Some(folder) = &args.output {
        std::fs::create_dir_all(folder).map_err(|error| unwritable(folder, error))?;
        for (index, input) in inputs.enumerate() {
            let path = folder.join(format!("{}-{index:04}.txt", args.seed));
            std::fs::write(&path, input?).map_err(|error| unwritable(&path, error))?;
        }
    } else {
        write_lines(inputs, console)?;
    }
    Ok(())
}

fn write_lines(
    inputs: impl Iterator<Item = Outcome<Vec<u8>>>,
    console: &mut Console,
) -> Outcome<()> {
    let mut has_line_breaks = false;
    for input in inputs {
        let input = input?;
        has_line_breaks |= input.contains(&b'\n');
        console.bytes(&input);
        console.line("");
        if console.is_closed() {
            break;
        }
    }
    if has_line_breaks {
        console.tell(&Finding::remark(
            "some inputs have line breaks; `--json` and `-o FOLDER` keep them apart",
        ));
    }
    Ok(())
}

impl Generator<'_> {
    fn input(&mut self, size: usize) -> Option<Vec<u8>> {
        let mut spare = self.rng.usize(size / 4..=size);
        (0..ATTEMPTS).find_map(|attempt| {
            // A long input is the likelier to hold something that is refused.
            spare = if attempt % 4 == 3 { spare * 3 / 4 } else { spare };
            let spare = if spare == 0 { self.rng.usize(..=size.min(20)) } else { spare };
            let tokens = self.sentences.generate(spare, &mut |below| self.rng.usize(..below));
            self.is_accepted(&tokens).then(|| self.spell(&tokens))?
        })
    }

    fn is_accepted(&self, tokens: &[Terminal]) -> bool {
        self.analysis.is_none_or(|analysis| {
            let (actions, verdict) =
                analysis.machine().run(tokens, Budget::new(tokens.len(), usize::MAX));
            let is_limited = self.speller.is_some();
            verdict.is_ok()
                && !(is_limited
                    && analysis.flat.passes_depth(&actions, DEFAULT_MAX_DEPTH).is_some())
        })
    }

    fn spell(&mut self, tokens: &[Terminal]) -> Option<Vec<u8>> {
        let tokenizer = Tokenizer::of(self.subject);
        let text = match &mut self.speller {
            Some(speller) => speller.spell(tokens, &mut self.rng)?,
            None => tokens
                .iter()
                .map(|&it| tokenizer.name(it))
                .collect::<Vec<_>>()
                .join(" ")
                .into_bytes(),
        };
        let scans_back = tokenizer
            .scan_for_parser(&text)
            .map(|it| it.kind)
            .eq(tokens.iter().map(|&it| Kind::Token(it)));
        scans_back.then_some(text)
    }
}
