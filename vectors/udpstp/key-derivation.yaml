# RFC 9946 §5.4.1.
schema: 1
suite: udpstp
vectors:
  - name: The key of the captures
    source: openssl kdf -keylen 64 -kdfopt mac:HMAC -kdfopt digest:SHA256 -kdfopt key:KEY -kdfopt salt:UDPSTP -kdfopt info:TIME KBKDF
    key: 'lab-key-1'
    authUnixTime: 1797726691
    client: 'cc5f88b2b2e49b420029529cda2d7cd3cb9916011a5938f936db1c04ff9e9ff8'
    server: '0bc078faefaefc03236eb9fe936650d5f5c5f4861ec2a89d5408d218c8ded094'

  - name: The earliest time
    source: openssl kdf -keylen 64 -kdfopt mac:HMAC -kdfopt digest:SHA256 -kdfopt key:KEY -kdfopt salt:UDPSTP -kdfopt info:TIME KBKDF
    key: 'lab-key-1'
    authUnixTime: 0
    client: 'e07385197a5c8b6a67db37eec8ef69559b8a27a2295c7560587d937fa3f4ceb6'
    server: '1649f78c1e96d24873d8bc32a8a3db0158be7f92a8d006051704b0b6a911511e'

  - name: The latest time
    source: openssl kdf -keylen 64 -kdfopt mac:HMAC -kdfopt digest:SHA256 -kdfopt key:KEY -kdfopt salt:UDPSTP -kdfopt info:TIME KBKDF
    key: '007'
    authUnixTime: 4294967295
    client: '2d6b7c80794701e13cc6d191a6490528ca88d1b9d4948d45c7f3627f00da6984'
    server: '0e5de68b50682c26f72cb6eb2fe45283096b85479f8964c8491fe1e9cbf2574a'

  - name: A key longer than a block of SHA-256
    source: openssl kdf -keylen 64 -kdfopt mac:HMAC -kdfopt digest:SHA256 -kdfopt key:KEY -kdfopt salt:UDPSTP -kdfopt info:TIME KBKDF
    key: 'kkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkk'
    authUnixTime: 1780272000
    client: '45c3bd098b7ce6d8158c05030c9e76b2124732541f198b1321b3b779d2b728e2'
    server: '7142c534daa3bdc208efbcb0180978f83e3c22303fbef3946c5fde810caf029e'

  - name: A key that is not ASCII
    source: openssl kdf -keylen 64 -kdfopt mac:HMAC -kdfopt digest:SHA256 -kdfopt key:KEY -kdfopt salt:UDPSTP -kdfopt info:TIME KBKDF
    key: 'clé-鍵'
    authUnixTime: 1780272000
    client: 'c9f588256537ddcc31bc2e4aee4bc7608f2730cf77da8512d0674cc15b82ffcc'
    server: '2dfcf179e38419edd52bb01e4978ff2a2edece119d83181e85486145b5b2df37'
