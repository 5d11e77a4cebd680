"""Papers on three subjects. Those of one subject share no word, so only meaning unites them."""

from tests.scheduler_core.programme.small import paper, problem

TITLES = {
    "sea": ("The songs of whales", "Dolphins and their calls", "Hunting by orcas and seals"),
    "sky": ("The birth of galaxies", "Telescopes for distant stars", "Black holes and quasars"),
    "food": ("Baking with sourdough", "The ripening of cheese", "Recipes for pasta sauces"),
}


def three_subjects(**fields):
    papers = (paper(f"{name}{n}", title=own[n]) for n in range(3) for name, own in TITLES.items())
    return problem(*papers, blocks=3, rooms=1, slots=3, **fields)


def subjects_of(plan):
    return sorted(sorted({i[:-1] for i in session.papers}) for session in plan.sessions)
