"""Uses the example app's API. Its one argument is the server's origin."""

import sys

from shop import Client, File, HttpException

with Client(base_url=sys.argv[1]) as client:
    user = client.users.create(body={"name": "Ann", "email": "ann@example.com", "age": 30})
    print("created", user["name"])

    try:
        client.users.create(body={"name": "Bob", "email": "bob", "age": 30})
    except HttpException as error:
        print("refused", error.status_code, *error.issues[0]["path"])

    stored = client.files.upload(body={"file": File(b"hello", name="notes.txt")})
    print("uploaded", stored["name"], stored["bytes"])

    print("".join(item["token"] for item in client.chat.tokens(query={"pause": 0})))
