"""The English demo. Its people and institutions are fictional."""

from scheduler_core.programme.generate.vocabulary import Field, Vocabulary

VOCABULARY = Vocabulary(
    name="Computing for Society (demo)",
    time_zone="Europe/London",
    fields=(
        Field(
            "Language Technology",
            ("machine translation", "question answering", "text summarisation", "spoken dialogue"),
            ("language models", "retrieval augmentation", "synthetic corpora", "prompt tuning"),
        ),
        Field(
            "Learning and Education",
            ("essay feedback", "dropout prediction", "intelligent tutoring", "peer assessment"),
            ("knowledge tracing", "learning analytics", "item response theory", "worked examples"),
        ),
        Field(
            "Computer Vision",
            ("object detection", "scene reconstruction", "action recognition", "pose estimation"),
            ("vision transformers", "diffusion models", "event cameras", "contrastive learning"),
        ),
        Field(
            "Robotics",
            ("robot grasping", "indoor navigation", "drone inspection", "legged locomotion"),
            ("imitation learning", "tactile sensing", "predictive control", "motion primitives"),
        ),
        Field(
            "Health Informatics",
            ("sepsis prediction", "tumour screening", "sleep monitoring", "drug repurposing"),
            ("survival analysis", "wearable sensors", "patient records", "causal inference"),
        ),
        Field(
            "Privacy and Security",
            ("intrusion detection", "private data sharing", "phishing defence", "online voting"),
            ("differential privacy", "formal verification", "secure enclaves", "threat modelling"),
        ),
        Field(
            "Transport and Logistics",
            ("vehicle routing", "railway timetabling", "traffic signal control", "bike sharing"),
            ("column generation", "local search", "integer programming", "queueing models"),
        ),
        Field(
            "Climate and Energy",
            ("flood forecasting", "battery scheduling", "solar power planning", "wildfire mapping"),
            ("satellite imagery", "digital twins", "ensemble simulation", "smart meters"),
        ),
    ),
    settings=(
        "at scale",
        "under uncertainty",
        "in real time",
        "with scarce data",
        "in rural regions",
        "on a small budget",
        "in practice",
        "across borders",
    ),
    titles=(
        "{method} for {subject} {setting}",
        "{subject} {setting} using {method}",
        "Rethinking {method} for {subject}",
        "Towards reliable {subject} with {method}",
        "{subject} {setting}: the case for {method}",
        "What we learned from applying {method} to {subject}",
        "A benchmark of {method} for {subject}",
        "Explainable {subject} through {method}",
        "The limits of {method} in {subject}",
    ),
    abstracts=(
        (
            "Despite years of work, {subject} remains difficult {setting}.",
            "Practitioners increasingly depend on {subject}, yet it often fails {setting}.",
            "We study {subject} {setting}, where common assumptions no longer hold.",
        ),
        (
            "We propose an approach based on {method} that needs little tuning.",
            "We adapt {method} to this task and analyse when the idea helps.",
            "Our system combines {method} with feedback from experts.",
        ),
        (
            "On three public data sets it reduces errors by {gain}%.",
            "A six-month field trial shows a gain of {gain}% over current practice.",
            "It matches the best known results for {subject} at {gain}% lower cost.",
        ),
    ),
    people="{given} {family}",
    given_names=(
        "Aisha Amara Anders Beatriz Carlos Chloe Daniel Divya Elena Emeka Farid Freya Grace Hana "
        "Hugo Ingrid Ivan Jonas Kavya Kenji Laura Leila Lucas Marta Mateo Mei Nadia Noah Olga Omar "
        "Priya Rafael Rosa Samuel Sofia Tariq Thomas Uma Victor Wei Yara Yusuf Zoe"
    ),
    family_names=(
        "Abbott Adeyemi Alvarez Baptiste Bergström Bianchi Carver Chandra Costa Dubois Eriksen "
        "Farouk Fischer Gallagher Haddad Holloway Ibrahim Jansen Kaplan Kowalski Larsen Lindqvist "
        "Mbeki Moreau Nakamura Novak Okafor Oliveira Park Petrov Quinn Rahman Rossi Sandoval Shah "
        "Sørensen Tanaka Thorne Varga Walsh Whitfield Xu Yilmaz Zhou"
    ),
    homes=(
        "University of Northbridge",
        "Eastmere Institute of Technology",
        "Lakehaven University",
        "University of Port Alder",
        "Westerholm Polytechnic",
        "Redcliff Research Centre",
        "Saint Orla College",
        "Highmoor University",
        "Marlow Bay University",
        "Kestrel Labs",
        "University of Valdoria",
        "Ashgrove Medical School",
        "Stonefield University",
        "Brightwater Analytics",
        "Thornbury Technical University",
        "University of the Amber Coast",
    ),
    twins=("Inés Martínez", "Ines Martinez"),
    twin_homes=("University of Northbridge", "Univ. of Northbridge"),
    rooms=("Great Hall", "Library Theatre", "Garden Room", "River Room"),
    hall="Great Hall",
    opening="Welcome and opening keynote",
    keynote="Keynote: Computing that people can trust",
    dinner="Conference dinner",
    closing="Awards and closing",
    room="Room {number}",
    foyer="Foyer",
    coffee="Coffee break",
    lunch="Lunch",
    panel="Panel: What next for {field}?",
    group="Special session: {field} in practice",
    long_talk="Long talk",
    short_talk="Short talk",
    poster="Poster",
    colleagues=("Wilma Ashdown", "Corin Blythe"),
)
