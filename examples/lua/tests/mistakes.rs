//! What one mistake in a real file is told.

use derivant::{Grammar, Lexer, LineIndex, Span};
use derivant_examples::Slip;

use super::corpus::{corpus, token_spans, without};
use crate::syntax::Chunk;
use crate::token::Token;

const ENDS_PER_FILE: usize = 5;

#[test]
#[ignore = "needs the corpus named by DERIVANT_CORPUS"]
fn one_mistake_gives_one_error() {
    let corpus = corpus();
    let texts = corpus.iter().map(|(_, source)| (&source[..], token_spans(source)));
    let texts: Vec<_> = texts.filter(|(_, tokens)| !tokens.is_empty()).collect();
    for slip in Slip::ALL {
        let errors = |copy: &[u8]| Chunk::parse_recovering(copy).1.len();
        assert!(slip.reported_once(700, &texts, errors) >= 99.0, "{slip:?}");
    }
}

/// Each `end`, with the keyword that begins its block.
fn blocks(source: &[u8]) -> Vec<(Span, Span)> {
    let (mut open, mut blocks) = (Vec::<(Span, bool)>::new(), Vec::new());
    for (token, span) in Token::lexer(source).spanned() {
        match (token.unwrap(), open.last_mut()) {
            (Token::Do, Some((_, awaits_do @ true))) => *awaits_do = false,
            (Token::Do | Token::If | Token::Function, _) => open.push((span, false)),
            (Token::For | Token::While, _) => open.push((span, true)),
            (Token::End, _) => blocks.push((open.pop().unwrap().0, span)),
            _ => {}
        }
    }
    blocks
}

#[test]
#[ignore = "needs the corpus named by DERIVANT_CORPUS"]
fn a_missing_end_is_traced_to_its_block_and_put_back() {
    let mut random = fastrand::Rng::with_seed(54);
    let (mut copies, mut shown, mut restored) = (0, 0, 0);
    for (_, source) in corpus() {
        let Ok(tree) = Chunk::parse(&source) else { continue };
        let lines = LineIndex::new(&source);
        let line = |span: Span| lines.locate(span.start).line;
        for (opener, end) in random.choose_multiple(blocks(&source), ENDS_PER_FILE) {
            let copy = without(&source, end);
            let (mended, errors) = Chunk::parse_recovering(&copy);
            assert_eq!(errors.first(), Chunk::parse(&copy).err().as_ref());
            copies += 1;
            let is_at_the_gap =
                copy[end.start..errors[0].span().start.max(end.start)].trim_ascii().is_empty();
            let has_the_opener = errors[0].opener().map(line) == Some(line(opener));
            shown += usize::from(has_the_opener || is_at_the_gap);
            restored += usize::from(format!("{mended:?}") == format!("{:?}", Some(&tree)));
        }
    }
    println!(
        "of {copies} copies, {shown} show the block or the gap, and {restored} get the tree back"
    );
    assert!(shown * 100 >= copies * 90);
    assert!(restored * 100 >= copies * 85);
}
