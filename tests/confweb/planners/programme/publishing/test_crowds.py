import gzip
from dataclasses import replace

from django.test import Client

from tests.confweb.sample import PLAN

HOME = "/public/test/"


def test_public_pages_are_compressed_and_the_same_for_everyone(published, owner):
    for page in ("", "?q=robot", "talk/?id=1", "authors/", "mine/", "changes/", "schedule.xml"):
        own = owner.get(HOME + page, headers={"Accept-Encoding": "gzip"})
        assert gzip.decompress(own.content) == Client().get(HOME + page).content, page
        assert not own.cookies
    assert 'lang="ja">\n' in Client().get(HOME, headers={"Accept-Language": "ja"}).text
    assert "Content-Encoding" not in owner.get("/", headers={"Accept-Encoding": "gzip"})


def test_a_reader_gets_a_page_again_only_once_it_has_changed(published, edit, publish):
    reader = Client()
    had = {"If-None-Match": reader.get(HOME)["ETag"]}
    assert reader.get(HOME, headers=had).status_code == 304
    edit(replace(PLAN.sessions[0], title="Hues"), PLAN.sessions[1])
    publish()
    assert "Hues" in reader.get(HOME, headers=had).text
    published.publication.online = False
    published.publication.save()
    assert reader.get(HOME, headers=had).status_code == 404
